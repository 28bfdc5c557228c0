import { MAX_TRAINS, type DescribedTrain, type EventBody, type Heading } from '@highball/contracts';
import { find, get, opposite, type Leg, type Signal, type Territory } from '@highball/territory';
import { changedIds } from '../changes';
import { BLANK_PICTURE, type Picture } from '../picture';
import { iso, trackIn } from '../reading';
import { settleMsFor, Stopwatch, type Moment } from '../stopwatch';
import { Roster } from '../timetable/roster';
import { Authorities } from './authorities';
import { Board, headOf } from './board';
import { Circuits, type Circuit } from './circuits';
import { idsInDoubt, MAX_IDS_IN_DOUBT } from './doubt';
import { drawnBack, vanished, type Fate } from './fates';
import { Legs } from './legs';
import { Lookout } from './lookout';
import { classOn, Naming } from './naming';
import { isShutIn, openSpur } from './spurs';
import { Stepper, type Look } from './stepper';

/** Above this speed one late poll can hide a whole move. */
const COARSE_SPEED = 4;
const COARSE_POLL_MS = 500;
/** A train that vanishes from an edge track for this long has backed out of the territory. */
const BACKED_OUT_MS = 60_000;

/**
 * Keeps each train's id on its occupancy. It works from what the picture shows, not from the order of
 * changes: what the signals explain is done at once, and all else waits until every control point has reported.
 */
export class Describer {
  readonly naming: Naming;
  private readonly legs: Legs;
  private readonly authorities: Authorities;
  private readonly circuits: Circuits;
  private readonly board: Board;
  private readonly lookout = new Lookout();
  private readonly edgeSignals: Signal[];
  private readonly settleMs: number;
  private readonly stopwatch = new Stopwatch();
  private readonly taken = new Map<string, Leg>();
  private readonly unseen: Set<string>;
  private readonly emerged = new Set<string>();
  /** Tracks that workers' equipment shunts. A train that draws up beside one has not moved onto it. */
  private readonly equipment = new Set<string>();
  private idsInDoubt = 0;

  constructor(
    private readonly territory: Territory,
    private readonly pollMs: number,
    /** The picture that the office starts with. */
    { seq, trains }: Picture,
    private readonly roster = new Roster(),
  ) {
    this.settleMs = settleMsFor(pollMs);
    this.unseen = new Set(Object.keys(trains));
    this.naming = new Naming(seq);
    this.legs = new Legs(territory);
    this.authorities = new Authorities(territory, this.legs, 3 * this.settleMs, this.lookout);
    this.edgeSignals = Object.values(territory.signals).filter(
      ({ approach }) => get(territory.tracks, approach).edge,
    );
    this.circuits = new Circuits(territory);
    this.board = new Board(BLANK_PICTURE, this.circuits, (train) => {
      this.lookout.moved(train);
    });
  }

  /** Whether an occupancy that no train explains now goes without an id. */
  get flooded(): boolean {
    return this.idsInDoubt >= MAX_IDS_IN_DOUBT;
  }

  look(picture: Picture, moment: Moment): EventBody[] {
    const { territory, legs, authorities, naming, taken, unseen, emerged, stopwatch, roster } = this;
    const { board, lookout } = this;
    const look: Look = {
      ...{ territory, legs, authorities, naming, roster, taken, unseen, emerged, board, lookout },
      nowMs: moment.nowMs,
      coarse: picture.speed > COARSE_SPEED || picture.speed * this.pollMs >= COARSE_POLL_MS,
      settled: (condition) => stopwatch.held(condition, this.settleMs),
    };
    this.observe(picture, moment);
    for (const train of board.trains) {
      const equipment = train.irregular?.kind === 'unexplained' && train.tracks.every(board.worked);
      if (equipment) for (const track of train.tracks) this.equipment.add(track);
      if (!equipment && train.tracks.every((id) => this.circuits.has(id))) this.noteSight(look, train);
      else board.put('removed', train);
    }

    const stepper = new Stepper(look);
    stepper.stirUnsure();
    stepper.stepProperly();
    for (const train of board.trains) this.trimRear(board, train);
    for (const track of this.equipment)
      if (board.clear(track) || !board.worked(track)) this.equipment.delete(track);
    this.idsInDoubt = idsInDoubt(board.trains);
    for (const circuit of this.circuits.all) {
      if (circuit.shows !== 'occupied' || this.equipment.has(circuit.track.id)) continue;
      if (board.on(circuit.track.id).length === 0) this.explain(look, stepper, circuit, moment);
    }
    for (const train of board.trains) {
      const fate = this.fateOf(look, train);
      if (fate) board.put(...fate);
      else this.turnShort(look, train);
    }
    for (const event of board.events) roster.take(event);
    return board.events;
  }

  private observe(picture: Picture, moment: Moment): void {
    const changed = changedIds(this.board.picture.objects, picture.objects);
    for (const id of changed) this.lookout.changed(id);
    this.stopwatch.round(moment);
    this.circuits.observe(picture, changed);
    this.board.observe(picture);
    this.authorities.observe(picture, changed, moment.realMs);
    for (const id of this.lookout.unsighted) if (!find(picture.trains, id)) this.lookout.unsighted.delete(id);
    for (const id of [...this.taken.keys(), ...this.unseen, ...this.emerged])
      if (!find(picture.trains, id)) this.forget(id);
  }

  /** A train that has ended its trip inside the territory runs the next one that starts where it stands. */
  private turnShort({ board, nowMs }: Look, train: DescribedTrain): void {
    const [track, ended] = [headOf(train), this.roster.tripOf(train)];
    if (!ended?.endsInside || ended.exit !== track || train.exit !== track || train.tracks.length > 1) return;
    if (nowMs < (ended.leavesMs ?? nowMs)) return;
    const next = this.roster.match({ track, class: train.class }, nowMs, board.trains);
    if (next && next.entersMs > ended.entersMs)
      board.put('edited', { ...train, heading: next.heading, ...this.naming.timetabled(next, board.trains) });
  }

  private forget(trainId: string): void {
    this.taken.delete(trainId);
    this.unseen.delete(trainId);
    this.emerged.delete(trainId);
  }

  private noteSight(look: Look, train: DescribedTrain): void {
    const { trainId, tracks } = train;
    const wasUnseen = this.unseen.has(trainId);
    if (this.isInTheDark(look.board, train)) this.unseen.add(trainId);
    else if (!wasUnseen || !tracks.some(look.board.occupied)) return;
    else if (this.stopwatch.held(`seen ${trainId}`, 2 * this.settleMs)) this.unseen.delete(trainId);
    if (this.unseen.has(trainId) !== wasUnseen) this.lookout.lapse(trainId);
  }

  private isInTheDark(board: Board, train: DescribedTrain): boolean {
    if (this.circuits.allHeard) return false;
    const ahead = train.heading ? this.legs.from(headOf(train), train.heading) : [];
    return [train, ...ahead].some(({ tracks }) => tracks.some(board.stale));
  }

  /** A train is one unbroken run of occupancy. What lies behind a clear track is not part of it. */
  private trimRear(board: Board, train: DescribedTrain): void {
    if (train.tracks.length < 2) return;
    const front = train.tracks.findLastIndex(board.occupied);
    const rear = train.tracks.findLastIndex((track, index) => index < front && board.clear(track)) + 1;
    if (rear > 0) board.put('stepped', { ...train, tracks: train.tracks.slice(rear) });
  }

  private explain(look: Look, stepper: Stepper, circuit: Circuit, { realMs }: Moment): void {
    const { territory, board, coarse } = look;
    const { id: track, edge, handSwitches } = circuit.track;
    const missing = board.headedOn(track).find((train) => !isShutIn(territory, board.picture, train));
    if (missing) {
      if (missing.inSpur && !missing.switching) this.emerged.add(missing.trainId);
      board.put('found', { ...missing, lost: undefined, inSpur: undefined });
    } else if (this.circuits.unexplainedForMs(circuit, realMs) >= this.settleMs) {
      const fromSpur = handSwitches.length > 0 && openSpur(territory, board.picture, track, true);
      if (fromSpur || !stepper.stepOnto(track)) this.enter(look, track);
    } else if (edge && !this.isExpectedOn(board, track)) {
      this.enter(look, track);
    } else {
      const slipped = coarse && this.edgeSignalInto(board, track);
      if (!slipped) return;
      this.enter(look, slipped.approach);
    }
    stepper.stepProperly();
  }

  private isExpectedOn(board: Board, edge: string): boolean {
    const beside = this.legs.from(edge, this.inward(edge)).map(({ tracks }) => get(tracks, 0));
    return (
      trackIn(board.picture, edge)?.lined === opposite(this.inward(edge)) ||
      this.authorities.awaitsTrainOn(edge) ||
      beside.some((track) => board.on(track).some(({ irregular }) => irregular))
    );
  }

  /** The leg by which a train has come in whose time on the edge track fell between two polls. */
  private edgeSignalInto(board: Board, track: string): Leg | undefined {
    return this.edgeSignals
      .filter(({ id }) => this.authorities.hasDropped(id))
      .flatMap(({ id }) => this.authorities.legAt(id) ?? [])
      .find(
        ({ approach, tracks }) =>
          tracks.includes(track) && board.clear(approach) && !board.on(approach).length,
      );
  }

  private inward(edge: string): Heading {
    const { increasing, decreasing } = this.territory.headings;
    const { tracks, segments, places } = this.territory;
    const { from } = get(segments, get(get(tracks, edge).segments, 0));
    return get(places, from.place).kind === 'edge' ? increasing : decreasing;
  }

  private enter({ board, nowMs }: Look, track: string): void {
    if (board.size >= MAX_TRAINS) return;
    const { trains, picture } = board;
    const { edge } = get(this.territory.tracks, track);
    const known = this.naming.announcedOn(track, trains);
    // What appears on an edge track may be a train that no signal of ours could hold.
    if (!edge && !known && board.worked(track)) {
      this.equipment.add(track);
      return;
    }
    const spur = openSpur(this.territory, picture, track);
    const unexplained = !edge && !spur && !known;
    if (unexplained && this.flooded) return;
    if (unexplained) this.idsInDoubt++;
    const trainClass = known?.class ?? spur?.class ?? classOn(this.territory, picture, track);
    const starter = { track, class: trainClass, name: known?.train };
    const trip = edge ? this.roster.match(starter, nowMs, trains) : undefined;
    const booked = trip && this.naming.timetabled(trip, trains);
    board.put('entered', {
      trainId: this.naming.newId(),
      name:
        booked?.name ?? known?.train ?? this.naming.automatic(edge || spur ? trainClass : undefined, trains),
      class: trainClass,
      tracks: [track],
      since: iso(nowMs),
      exit: known?.exit,
      ...booked,
      ...(edge && { heading: this.inward(track) }),
      ...(known && { heading: known.heading }),
      ...(unexplained && { irregular: { kind: 'unexplained', object: track } }),
    });
  }

  /** What has become of a train whose head shows clear, and that was not found further on. */
  private fateOf({ board, nowMs }: Look, train: DescribedTrain): Fate | undefined {
    const head = get(this.territory.tracks, headOf(train));
    if (!board.clear(head.id)) return undefined;
    if (head.edge && train.heading !== this.inward(head.id) && train.tracks.every(board.clear))
      return ['left', train];
    if (train.lost || train.inSpur) {
      const backedOut = head.edge && this.stopwatch.held(`lost ${train.trainId}`, 0, BACKED_OUT_MS);
      return backedOut ? ['left', train] : undefined;
    }
    if (this.isInTheDark(board, train)) return undefined;
    // One that was out of sight may be anywhere, so the occupancies must have been explained first.
    const waitMs = (this.unseen.has(train.trainId) ? 2 : 1) * this.settleMs;
    if (!this.stopwatch.held(`clear ${train.trainId} ${head.id}`, waitMs)) return undefined;
    return train.tracks.every(board.clear)
      ? vanished(this.territory, board, train)
      : drawnBack(this.territory, board, train, nowMs);
  }
}
