// Everything that trains and their crews can do next, within the bounds.
import type { TrainClass } from '@highball/contracts';
import { placementFault } from '@highball/railroad';
import { get, modeIdsOf, type Device, type Territory } from '@highball/territory';
import { entrancesOf, entrancesTo, isOpen, type Entrance } from '../edges';
import { isInStandoff, lengthToFit, mayTurn, runsBothClasses, waitsForMode } from '../operating';
import type { Bounds } from './bounds';
import type { Visit } from './events';
import { isClear, type Field, type State } from './field';
import type { Pose } from './outside';

export class Crews {
  private readonly entrances: Entrance[];
  private readonly handSwitches: Device[];
  private readonly mixed: boolean;
  /** The signals that no lever of this search can clear, where a train passes out of its sight. */
  private readonly limits: Set<string>;

  constructor(
    private readonly territory: Territory,
    private readonly bounds: Bounds,
    private readonly field: Field,
  ) {
    const { within } = bounds;
    this.entrances = within ? entrancesTo(territory, within) : entrancesOf(territory);
    this.handSwitches = Object.values(territory.devices).filter(({ hand }) => hand);
    this.mixed = runsBothClasses(territory);
    const modes = bounds.modes.length > 0 ? bounds.modes : modeIdsOf(territory);
    const limits = Object.values(territory.signals).filter(
      ({ id, automatic, controlPoint }) =>
        !automatic && (within?.includes(controlPoint) === false || waitsForMode(territory, id, modes)),
    );
    this.limits = new Set(limits.map(({ id }) => id));
  }

  from(state: State, visit: Visit): void {
    for (const pose of state.trains.poses) this.moves(state, pose, visit);
    for (const device of this.handSwitches) this.atHandSwitch(state, device, visit);
    if (state.trains.poses.length < this.bounds.trains) this.arrivals(state, visit);
  }

  private moves(state: State, from: Pose, visit: Visit): void {
    const { field, territory } = this;
    const { poses } = state.trains;
    const others = poses.filter((pose) => pose !== from);
    const go = (type: 'move' | 'turn' | 'withdraw', to?: Pose) =>
      visit({ type, from, to }, field.withPoses(state, to ? [...others, to] : others));
    const track = get(territory.tracks, get(from.tracks, from.tracks.length - 1));
    // A crew does not leave before it has lined the switch back.
    if (track.handSwitches.some((id) => state.machines.toward[id] !== 'normal')) return;
    const clear = from.faces !== undefined && isClear(state, from.faces);
    const next = field.outside.advanced(from, state.machines, clear);
    if (next) go('move', next === 'gone' ? undefined : next);
    if (next || from.faces === undefined) return;

    // A train that is too long for its track draws its tail in first, so that no circuit clears out of turn.
    const leave = () => (from.tracks.length > 1 ? go('move', field.outside.drawnIn(from)) : go('withdraw'));
    const states = state.locals.map((local) => local.state);
    if (track.edge || this.limits.has(from.faces)) leave();
    else if (mayTurn(territory, whereabouts(from), states)) go('turn', field.outside.turned(from));
    else if (isInStandoff(territory, from.faces, states, others.map(whereabouts))) leave();
  }

  private atHandSwitch(state: State, { id: device, hand, tracks }: Device, visit: Visit): void {
    const { field, territory } = this;
    if (state.machines.toward[device] === 'normal') {
      if (state.locals.some(({ unlocked }) => unlocked.includes(device)))
        visit({ type: 'hand', device, position: 'reverse' }, field.throwByHand(state, device, 'reverse'));
      return;
    }
    visit({ type: 'hand', device, position: 'normal' }, field.throwByHand(state, device, 'normal'));

    const { poses } = state.trains;
    const track = get(tracks, 0);
    const from = poses.find((pose) => pose.tracks.includes(track));
    if (from?.tracks.length === 1 && from.train.class === hand?.class) {
      const others = poses.filter((pose) => pose !== from);
      visit({ type: 'spur', device, from }, field.withPoses(state, others));
    }
    if (from || !hand || !this.hasRoomFor(state, hand.class)) return;
    for (const heading of Object.values(territory.headings)) {
      const place = { class: hand.class, track, heading, ...lengthToFit(territory, hand.class, track) };
      if (placementFault(territory, { ...place, train: '' })) continue;
      const to = field.outside.standing(hand.class, track, heading);
      visit({ type: 'arrive', ...place, spur: device, to }, field.withPoses(state, [...poses, to]));
    }
  }

  private hasRoomFor({ trains: { poses } }: State, trainClass: TrainClass): boolean {
    const { trains, freights, passengers } = this.bounds;
    const alike = poses.filter(({ train }) => train.class === trainClass).length;
    return (
      poses.length < trains &&
      alike < (trainClass === 'freight' ? freights : passengers) &&
      (this.mixed || alike === poses.length)
    );
  }

  private arrivals(state: State, visit: Visit): void {
    const { poses } = state.trains;
    const states = state.locals.map((local) => local.state);
    const trains = poses.map(whereabouts);
    const changing = states.some(({ zone }) => zone && zone.phase !== 'agreed');
    for (const entrance of this.entrances) {
      const { track, heading, controlPoint, classesIn } = entrance;
      const zone = states.find((one) => one.controlPoint === controlPoint)?.zone;
      if ((zone && changing) || !isOpen(this.territory, entrance, states, trains)) continue;
      for (const trainClass of classesIn(zone?.mode).filter((one) => this.hasRoomFor(state, one))) {
        const to = this.field.outside.standing(trainClass, track, heading);
        visit(
          { type: 'arrive', class: trainClass, track, heading, to },
          this.field.withPoses(state, [...poses, to]),
        );
      }
    }
  }
}

const whereabouts = ({ train, tracks }: Pose) => ({ class: train.class, heading: train.heading, tracks });
