import type { DescribedTrain, Heading } from '@highball/contracts';
import { get, type Leg, type Territory } from '@highball/territory';
import { iso } from '../reading';
import type { Roster } from '../timetable/roster';
import type { Authorities } from './authorities';
import { headOf, type Board } from './board';
import type { Legs } from './legs';
import type { Lookout, Sighting } from './lookout';
import { classOn, type Naming } from './naming';
import { isShutIn } from './spurs';
import { waysFrom, type Way } from './ways';

/** What the describer knows in one look. */
export interface Look {
  territory: Territory;
  legs: Legs;
  authorities: Authorities;
  naming: Naming;
  roster: Roster;
  board: Board;
  lookout: Lookout;
  nowMs: number;
  /** Polls are so far apart, in the railroad's time, that they may miss a circuit or an aspect. */
  coarse: boolean;
  /** The leg that each train last took. */
  taken: Map<string, Leg>;
  /** Trains that may have moved while the office could not see. */
  unseen: Set<string>;
  /** Trains that have come out of a spur, facing either way, and have not moved since. */
  emerged: Set<string>;
  /** Whether every control point has had time to report since this began. */
  settled(condition: string): boolean;
}

/** Moves ids onto the occupancies that their trains must have made. */
export class Stepper {
  constructor(private readonly look: Look) {}

  /** The moves that the signals allowed. They are made at once. */
  stepProperly(): void {
    const { territory, board, lookout } = this.look;
    if (lookout.restless.size === 0) return;
    // No train can take more steps than there are segments.
    for (let left = territory.segments.length; lookout.restless.size > 0 && left > 0; left--) {
      // Most often nobody can move, and the few that might are quickly asked.
      if (
        lookout.restless.size < board.size &&
        !board.among(lookout.restless).some((train) => this.properWay(train))
      )
        break;
      for (const train of board.trains) {
        const way = lookout.restless.delete(train.trainId) && this.properWay(train);
        if (way) this.step(train, way, way.passed.length > 0 ? undefined : train.irregular);
      }
      for (const id of lookout.restless) if (!board.has(id)) lookout.restless.delete(id);
    }
    lookout.restless.clear();
  }

  /** Has those trains tried again whose moves rest on what no lookout sees: time, and authorities far off. */
  stirUnsure(): void {
    const { board, lookout, coarse, unseen } = this.look;
    for (const id of coarse ? board.trains.map(({ trainId }) => trainId) : unseen) lookout.restless.add(id);
  }

  /** Finds the likeliest train for an occupancy that no signal explains. False if there is none. */
  stepOnto(track: string): boolean {
    const { board, legs, lookout } = this.look;
    if (lookout.unsighted.size > 0) {
      for (const train of board.among(lookout.unsighted)) this.sight(train);
      lookout.unsighted.clear();
    }
    const near = lookout.near(track);
    if (near.length === 0) return false;
    const candidates = board.among(near).flatMap((train) =>
      (this.sight(train).anyWays ?? this.sight(train).ways)
        .filter((way) => way.path.at(-1) === track && this.isUnclaimed(way) && this.isPossible(train, way))
        .map((way) => ({
          train,
          way,
          doubt: 2 * legs.against(board.picture, way.leg) + Number(reverses(train, way)) + way.path.length,
        })),
    );
    const [best] = candidates.sort((a, b) => a.doubt - b.doubt);
    if (best) this.step(best.train, best.way, this.faultIn(best.train, best.way));
    return best !== undefined;
  }

  private properWay(train: DescribedTrain): Way | undefined {
    return this.sight(train).ways.find((way) => this.isProper(train, way));
  }

  private sight(train: DescribedTrain): Sighting {
    const { territory, lookout, unseen } = this.look;
    const known = lookout.of(train.trainId);
    if (known) return known;
    const read = [...train.tracks, ...get(territory.tracks, headOf(train)).handSwitches];
    const anyWays = unseen.has(train.trainId) ? this.ways(train, true, read) : undefined;
    const sighting = { ways: this.ways(train, false, read), anyWays };
    lookout.keep(train.trainId, sighting, read);
    return sighting;
  }

  private ways(train: DescribedTrain, anyLie: boolean, read: string[]): Way[] {
    const { territory, board, legs, authorities, taken } = this.look;
    if (isShutIn(territory, board.picture, train)) return [];
    const { increasing, decreasing } = territory.headings;
    const isOccupied = (track: string) => {
      read.push(track);
      return board.occupied(track);
    };
    const choose = (heading: Heading) => (track: string) => {
      const all = legs.byLie(board.picture, track, heading);
      for (const { entrance, switches } of all) {
        read.push(entrance);
        for (const device in switches) read.push(device);
      }
      const known = all.find(
        (leg) =>
          leg === (leg.approach === track ? authorities.legAt(leg.entrance) : taken.get(train.trainId)),
      );
      if (anyLie) return all;
      if (known) return [known];
      // No switch tells the two lines of a diamond apart.
      return all.filter((leg, index) => index === 0 || legs.against(board.picture, leg) === 0);
    };
    return (train.heading === decreasing ? [decreasing, increasing] : [increasing, decreasing]).flatMap(
      (heading) => {
        const start = reverses(train, { heading }) ? get(train.tracks, 0) : headOf(train);
        return waysFrom(territory, isOccupied, start, heading, choose(heading));
      },
    );
  }

  private isProper(train: DescribedTrain, way: Way): boolean {
    const { territory, board, authorities, coarse, unseen } = this.look;
    const { path, passed, leg, ends } = way;
    if (!passed.every((each) => authorities.allows(board.picture, each, coarse))) return false;
    if (passed.length === 0 && way.heading !== train.heading) return false;
    const head = get(territory.tracks, headOf(train));
    const gone = !train.tracks.some(board.occupied);
    const dropped = passed.every(({ entrance }) => authorities.hasDropped(entrance));

    if (this.isUnclaimed(way)) {
      // Another train may keep its track occupied after it has gone.
      const masked = board.on(head.id).length > 1 || (coarse && head.edge);
      return path.length === 1 || (gone && !train.inSpur) || (masked && dropped && passed.length > 0);
    }
    if (!dropped || !train.tracks.every(board.clear) || train.irregular || train.lost || train.inSpur)
      return false;
    // A call-on: the block that it enters shows no change.
    if (ends === 'occupancy')
      return path.at(-1) === leg.tracks.at(-1) && path.every((id) => leg.tracks.includes(id));
    if (!(coarse || unseen.has(train.trainId)) || !path.every(board.clear)) return false;
    const oneReading = path.every((id) => get(territory.tracks, id).controlPoint === leg.controlPoint);
    return oneReading || this.look.settled(`out ${train.trainId}`);
  }

  /** It ends on an occupancy for which no train accounts. */
  private isUnclaimed({ ends, path }: Way): boolean {
    return ends === 'occupancy' && this.look.board.on(get(path, path.length - 1)).length === 0;
  }

  private isPossible(train: DescribedTrain, way: Way): boolean {
    const { board, unseen } = this.look;
    if (way.path.length === 1) return true;
    if (train.tracks.some(board.occupied) || train.inSpur || reverses(train, way)) return false;
    return unseen.has(train.trainId) || (way.passed.length <= 1 && !train.lost);
  }

  private faultIn(train: DescribedTrain, way: Way): DescribedTrain['irregular'] {
    // Only what was seen is held against a train.
    if (
      train.irregular?.kind === 'unexplained' ||
      way.path.length > 1 ||
      this.look.unseen.has(train.trainId)
    ) {
      return train.irregular;
    }
    const eitherWay = train.switching === true || this.look.emerged.has(train.trainId);
    if (reverses(train, way) && !eitherWay) return { kind: 'reversed', object: headOf(train) };
    const [leg] = way.passed;
    return leg ? { kind: 'overrun', object: leg.entrance } : train.irregular;
  }

  private step(train: DescribedTrain, way: Way, irregular: DescribedTrain['irregular']): void {
    const { territory, board, authorities, naming, roster, taken, nowMs } = this.look;
    for (const { entrance } of way.passed) authorities.use(entrance);
    if (this.look.coarse && way.passed.length > 0) this.stirUnsure();
    taken.set(train.trainId, way.leg);
    this.look.emerged.delete(train.trainId);

    const turned = reverses(train, way);
    const from = headOf(train);
    // One that turns back at an edge, or at the end of its trip, starts the timetable's next.
    const done = turned && (get(territory.tracks, from).edge || train.exit === from);
    const starter = { track: from, heading: way.heading, class: train.class };
    const next = done ? roster.match(starter, nowMs, board.trains) : undefined;
    const running = {
      ...train,
      ...(done && { tripId: undefined, exit: undefined }),
      ...(next && naming.timetabled(next, board.trains)),
    };
    const trip = roster.tripOf(running);
    const arrivesMs = trip && way.path.includes(trip.exit) ? trip.leavesMs : undefined;
    const dueMs = running.dueAt === undefined ? arrivesMs : Date.parse(running.dueAt);
    const tracks = [...(turned ? train.tracks.toReversed() : train.tracks), ...way.path];
    const rear = way.ends === 'edge' ? tracks.length - 1 : tracks.findLastIndex(board.clear) + 1;
    board.put(way.ends === 'edge' ? 'left' : 'stepped', {
      ...running,
      class: running.class ?? classOn(territory, board.picture, get(tracks, tracks.length - 1)),
      tracks: tracks.slice(rear),
      heading: way.heading,
      since: iso(nowMs),
      irregular,
      lost: undefined,
      inSpur: undefined,
      switching: undefined,
      dueAt: undefined,
      lateS: dueMs === undefined ? train.lateS : Math.round((nowMs - dueMs) / 1000),
    });
  }
}

const reverses = (train: DescribedTrain, { heading }: Pick<Way, 'heading'>) =>
  train.heading !== undefined && train.heading !== heading;
