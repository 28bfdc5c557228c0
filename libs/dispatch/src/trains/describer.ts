import {
  MAX_TRAINS,
  type Departure,
  type DescribedTrain,
  type EventBody,
  type Heading,
} from '@highball/contracts';
import { find, get, opposite, type Leg, type Territory } from '@highball/territory';
import type { Picture } from '../picture';
import { iso, trackIn } from '../reading';
import { settleMsFor, Stopwatch, type Moment } from '../stopwatch';
import { Authorities } from './authorities';
import { Board, headOf } from './board';
import { Legs } from './legs';
import { classOn, Naming } from './naming';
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
  private readonly settleMs: number;
  private readonly stopwatch = new Stopwatch();
  private readonly taken = new Map<string, Leg>();
  private readonly unseen: Set<string>;

  constructor(
    private readonly territory: Territory,
    private readonly pollMs: number,
    /** The picture that the office starts with. */
    { seq, trains }: Picture,
  ) {
    this.settleMs = settleMsFor(pollMs);
    this.unseen = new Set(Object.keys(trains));
    this.naming = new Naming(seq);
    this.legs = new Legs(territory);
    this.authorities = new Authorities(territory, this.legs, 3 * this.settleMs);
  }

  look(picture: Picture, moment: Moment, departures: readonly Departure[] = []): EventBody[] {
    const { territory, legs, authorities, naming, taken, unseen, stopwatch } = this;
    const board = new Board(picture);
    const look: Look = {
      ...{ territory, legs, authorities, naming, taken, unseen, board, nowMs: moment.nowMs },
      coarse: picture.speed > COARSE_SPEED || picture.speed * this.pollMs >= COARSE_POLL_MS,
      settled: (condition) => stopwatch.held(condition, this.settleMs),
    };
    stopwatch.round(moment);
    authorities.observe(picture, moment.realMs);
    naming.readTimetable(departures, moment.nowMs);
    for (const id of [...taken.keys(), ...unseen]) if (!find(picture.trains, id)) this.forget(id);
    for (const train of board.trains) {
      if (train.tracks.every((id) => find(territory.tracks, id))) this.noteSight(look, train);
      else board.put('removed', train);
    }

    const stepper = new Stepper(look);
    stepper.stepProperly();
    for (const train of board.trains) this.trimRear(board, train);
    for (const track of Object.keys(territory.tracks)) {
      if (board.occupied(track) && board.on(track).length === 0) this.explain(look, stepper, track);
    }
    for (const train of board.trains) this.checkHead(look, train);
    return board.events;
  }

  private forget(trainId: string): void {
    this.taken.delete(trainId);
    this.unseen.delete(trainId);
  }

  private noteSight(look: Look, train: DescribedTrain): void {
    const { trainId, tracks } = train;
    if (this.isInTheDark(look.board, train)) this.unseen.add(trainId);
    else if (!this.unseen.has(trainId) || !tracks.some(look.board.occupied)) return;
    else if (this.stopwatch.held(`seen ${trainId}`, 2 * this.settleMs)) this.unseen.delete(trainId);
  }

  private isInTheDark(board: Board, train: DescribedTrain): boolean {
    const ahead = train.heading ? this.legs.from(headOf(train), train.heading) : [];
    return [train, ...ahead].some(({ tracks }) => tracks.some(board.stale));
  }

  /** A train is one unbroken run of occupancy. What lies behind a clear track is not part of it. */
  private trimRear(board: Board, train: DescribedTrain): void {
    const front = train.tracks.findLastIndex(board.occupied);
    const rear = train.tracks.findLastIndex((track, index) => index < front && board.clear(track)) + 1;
    if (rear > 0) board.put('stepped', { ...train, tracks: train.tracks.slice(rear) });
  }

  private explain(look: Look, stepper: Stepper, track: string): void {
    const { board, coarse } = look;
    const missing = board.trains.find((train) => headOf(train) === track);
    if (missing) return board.put('found', { ...missing, lost: undefined, inSpur: undefined });

    const { edge } = get(this.territory.tracks, track);
    const settled = look.settled(`occupied ${track}`);
    if (!settled && !(edge && !this.isExpectedOn(board, track))) {
      const slipped = coarse ? this.edgeSignalInto(board, track) : undefined;
      if (slipped) this.enter(look, slipped.approach);
      return slipped && stepper.stepProperly();
    }
    if (settled && stepper.stepOnto(track)) return stepper.stepProperly();
    this.enter(look, track);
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
    return Object.values(this.territory.signals)
      .filter(
        ({ id, approach }) => this.authorities.hasDropped(id) && get(this.territory.tracks, approach).edge,
      )
      .flatMap(({ id }) => this.authorities.legAt(id) ?? [])
      .find(
        ({ approach, tracks }) =>
          tracks.includes(track) && board.clear(approach) && !board.on(approach).length,
      );
  }

  private inward(edge: string): Heading {
    const { increasing, decreasing } = this.territory.headings;
    return this.legs.from(edge, increasing).length > 0 ? increasing : decreasing;
  }

  private enter({ board, nowMs }: Look, track: string): void {
    const { trains, picture } = board;
    if (trains.length >= MAX_TRAINS) return;
    const { edge } = get(this.territory.tracks, track);
    const trip = edge ? this.naming.timetabled(track, nowMs, trains) : undefined;
    const trainClass = classOn(this.territory, picture, track);
    board.put('entered', {
      trainId: this.naming.newId(),
      name: trip?.name ?? this.naming.automatic(edge ? trainClass : undefined, trains),
      class: trainClass,
      tracks: [track],
      since: iso(nowMs),
      dueAt: trip?.dueAt,
      ...(edge ? { heading: this.inward(track) } : { irregular: { kind: 'unexplained', object: track } }),
    });
  }

  /** Its head shows clear, and it was not found further on. */
  private checkHead(look: Look, train: DescribedTrain): void {
    const { board, nowMs } = look;
    const head = get(this.territory.tracks, headOf(train));
    if (!board.clear(head.id)) return;
    const gone = train.tracks.every(board.clear);
    if (gone && head.edge && train.heading !== this.inward(head.id)) return board.put('left', train);
    if (train.lost || train.inSpur) {
      if (head.edge && this.stopwatch.held(`lost ${train.trainId}`, 0, BACKED_OUT_MS))
        board.put('left', train);
      return;
    }
    // One that was out of sight may be anywhere, so the occupancies must have been explained first.
    const waitMs = (this.unseen.has(train.trainId) ? 2 : 1) * this.settleMs;
    if (this.isInTheDark(board, train) || !this.stopwatch.held(`clear ${train.trainId} ${head.id}`, waitMs))
      return;

    const { irregular, heading } = train;
    if (gone && irregular?.kind === 'unexplained') return board.put('removed', train);
    if (gone) {
      const absence = train.switching ? { inSpur: true } : { lost: true };
      return board.put('lost', { ...train, tracks: [head.id], irregular: undefined, ...absence });
    }
    const tracks = train.tracks.slice(0, train.tracks.findLastIndex(board.occupied) + 1);
    const back = { ...train, tracks, since: iso(nowMs) };
    const turned = heading && opposite(heading);
    if (irregular?.kind === 'unexplained') return board.put('stepped', back);
    if (!head.interlocked) {
      const reversed = { kind: 'reversed', object: head.id } as const;
      return board.put('stepped', {
        ...back,
        tracks: tracks.toReversed(),
        heading: turned,
        irregular: reversed,
      });
    }
    // It is behind its signal again, or the circuit had failed and it never passed.
    const behindSignal = !get(this.territory.tracks, headOf(back)).interlocked;
    const undone = { irregular: undefined, heading: irregular?.kind === 'reversed' ? turned : heading };
    board.put('stepped', { ...back, ...(behindSignal && undone) });
  }
}
