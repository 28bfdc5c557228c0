// Each train's times at the stations, as its circuits showed them.
import type { DescribedTrain, EventOf, Sighting, TrainLine } from '@highball/contracts';
import { headOf } from '../trains/board';
import type { Scene } from './scene';
import { stretchBetween, type Station } from './stations';

export interface Movement {
  line: TrainLine;
  /** It was under way when the reading began, so `line.at` is not its true beginning. */
  old: boolean;
  endedAt?: string;
  moved: boolean;
  /** An occupancy that nothing explained, and that has not moved or been named. */
  phantom: boolean;
}

export class Movements {
  readonly all: Movement[] = [];
  private readonly open = new Map<string, Movement>();

  constructor(private readonly scene: Scene) {
    const { picture, time } = scene.opening;
    for (const train of scene.trains.values()) {
      Object.assign(this.begin(train, picture.seq, time), { old: true, moved: true });
    }
  }

  take(event: EventOf<'train'>, stations: readonly Station[]): void {
    const { train, change, seq, time, user } = event;
    const before = this.scene.trains.get(train.trainId);
    const turned = before?.heading !== undefined && before.heading !== train.heading;
    let movement = this.open.get(train.trainId);
    if (movement && turned && (movement.moved || user === undefined)) {
      this.end(movement, 'turned', time);
      movement = undefined;
    }
    movement ??= this.begin(train, seq, time);
    describe(movement.line, train);

    const fresh = train.tracks.filter((track) => !before?.tracks.includes(track));
    if (before && fresh.length > 0) {
      movement.moved = true;
      this.leave(movement.line, turned ? (before.tracks[0] ?? '') : headOf(before), fresh, event, stations);
    }
    this.reach(movement.line, before?.tracks ?? [], fresh, event, stations);
    movement.phantom = train.irregular?.kind === 'unexplained' && !movement.moved;

    if (change === 'left') {
      // One that was never seen on its last track was not seen to clear it either.
      const gone = fresh.length > 0 || train.lost ? { seq } : this.scene.shown(headOf(train), 'clear', event);
      for (const station of platformsOn(stations, headOf(train)))
        note(movement.line, station, 'departed', gone);
    }
    if (change === 'removed') movement.line.removedBy = user;
    if (change === 'left' || change === 'removed') this.end(movement, change, time);
  }

  private leave(
    line: TrainLine,
    from: string,
    [next = '']: string[],
    event: EventOf<'train'>,
    stations: readonly Station[],
  ): void {
    const unseen = { seq: event.seq };
    const skipped = stretchBetween(this.scene.territory, from, next);
    for (const station of platformsOn(stations, from)) {
      if (station.tracks.includes(next)) continue;
      note(line, station, 'departed', skipped ? unseen : this.scene.shown(next, 'occupied', event));
    }
    if (!skipped) return;
    for (const station of stations) {
      const { milepost, tracks, kind } = station;
      if (milepost < skipped[0] || milepost > skipped[1] || tracks.includes(from)) continue;
      if (kind === 'station') note(line, station, 'arrived', unseen);
      note(line, station, 'departed', unseen);
    }
  }

  private reach(
    line: TrainLine,
    held: string[],
    fresh: string[],
    event: EventOf<'train'>,
    stations: readonly Station[],
  ): void {
    for (const station of fresh.length > 0 ? stations : []) {
      const track = fresh.find((id) => station.tracks.includes(id));
      if (track === undefined || held.some((id) => station.tracks.includes(id))) continue;
      const column = station.kind === 'station' ? 'arrived' : 'departed';
      note(line, station, column, this.scene.shown(track, 'occupied', event));
    }
  }

  private begin(train: DescribedTrain, seq: number, at: string): Movement {
    const line = blankLine({ trainId: train.trainId, name: train.name, seq, at });
    describe(line, train);
    const movement = { line, old: false, moved: false, phantom: train.irregular?.kind === 'unexplained' };
    this.open.set(train.trainId, movement);
    this.all.push(movement);
    return movement;
  }

  private end(movement: Movement, end: TrainLine['end'], time: string): void {
    movement.line.end = end;
    movement.endedAt = time;
    this.open.delete(movement.line.trainId);
  }
}

export function blankLine(start: Pick<TrainLine, 'trainId' | 'name' | 'seq' | 'at'>): TrainLine {
  return {
    ...start,
    formerNames: [],
    formerEngines: [],
    times: {},
    carriedIn: false,
    end: 'open',
    entries: [],
  };
}

/** What a name or an engine was before stays on the record. */
export function rename(line: TrainLine, name = line.name, engine = line.engine): void {
  const former = (all: string[], was: string | undefined, now: string | undefined) =>
    [...new Set([...all, ...(was === undefined ? [] : [was])])].filter((each) => each !== now);
  line.formerNames = former(line.formerNames, line.name, name);
  line.formerEngines = former(line.formerEngines, line.engine, engine);
  Object.assign(line, { name, engine });
}

function describe(line: TrainLine, train: DescribedTrain): void {
  rename(line, train.name, train.engine);
  Object.assign(line, { class: train.class, heading: train.heading, crew: train.crew });
}

const platformsOn = (stations: readonly Station[], track: string) =>
  stations.filter(({ kind, tracks }) => kind === 'station' && tracks.includes(track));

function note(line: TrainLine, { stationId }: Station, column: 'arrived' | 'departed', seen: Sighting): void {
  line.times[stationId] = { ...line.times[stationId], [column]: { seen } };
}
