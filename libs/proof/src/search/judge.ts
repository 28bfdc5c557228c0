// Shows a state of the search to the monitors.
import { get, type Territory } from '@highball/territory';
import { violationsIn } from '../monitors/monitors';
import type { TrueTrain, Violation } from '../monitors/situation';
import { protectedIn } from '../monitors/workers';
import type { State } from './field';
import { liesIn, type Pose } from './outside';
import { Tuples } from './tables';

export function modesIn({ zones }: Territory, { locals }: State): Record<string, string> {
  return Object.fromEntries(
    Object.values(zones).map(({ id, controlPoints }) => {
      const own = locals
        .filter(({ state }) => controlPoints.includes(state.controlPoint))
        .map(({ state }) => state.zone);
      return [id, own.every((zone) => zone?.phase === 'agreed') ? (own[0]?.mode ?? '') : 'changing'];
    }),
  );
}

export class Judge {
  private readonly views = new Tuples();
  private readonly safe: boolean[] = [];

  constructor(private readonly territory: Territory) {}

  violation(from: State, to: State): Violation | undefined {
    const modeChanged = from.locals.some(
      ({ state }, index) => state.zone?.mode !== to.locals[index]?.state.zone?.mode,
    );
    // Many states differ only inside the logic, and look the same from the track.
    const view = this.views.number([
      ...to.locals.map(({ shownId }) => shownId),
      to.machines.id,
      to.trains.id,
    ]);
    if (!modeChanged && this.safe[view]) return undefined;

    const { territory } = this;
    const [before, modes] = [modesIn(territory, from), modesIn(territory, to)];
    const [violation] = violationsIn(territory, {
      trains: to.trains.poses.map((pose) => this.trueTrain(pose)),
      lies: liesIn(to.machines),
      starting: to.machines.moving,
      clearSignals: to.locals.flatMap(({ clearSignals }) => clearSignals),
      unlocked: to.locals.flatMap(({ unlocked }) => unlocked),
      blocked: to.locals.flatMap(({ state }) => state.blocks),
      protected: protectedIn(to.locals.map(({ state }) => state)),
      modes,
      modeChanges: Object.keys(modes).filter((zone) => modes[zone] !== before[zone]),
    });
    this.safe[view] = !violation;
    return violation;
  }

  private trueTrain({ train, tracks, tooNear }: Pose): TrueTrain {
    const { maxMph, approachMph } = this.territory.trains[train.class];
    const name = `the ${train.heading}ward ${train.class} train on ${get(tracks, tracks.length - 1)}`;
    return { ...train, name, obeys: true, tooNear, allowedMph: tooNear ? maxMph : approachMph };
  }
}
