// One train's record of how far and how fast it has gone, and what physics allows it in view of that.
import type { Train } from '@highball/railroad';
import { feetPerSecond, get, nearEnd, farEnd, type Territory } from '@highball/territory';

/** Gravity along a grade of one percent, in ft/s². */
const FPS2_PER_PERCENT = 0.322;
/** For a scan of the field, a scan of the unit, and the brake to act. */
const SCANS_S = 1;

interface Sample {
  atMs: number;
  odometerFt: number;
  speedFps: number;
}

/** What the head of a train has run over since the last look. */
export interface Stride {
  /** The segment that it was on, and then each that it has entered. */
  segments: number[];
  low: number;
  high: number;
}

export class Journey {
  /** Since when its equipment has worked. Undefined while any is out. */
  cutInSinceMs: number | undefined;
  private readonly samples: Sample[] = [];
  private odometerFt = 0;
  private stood = { atMs: -Infinity, odometerFt: 0 };
  private head: Pick<Train, 'heading' | 'headFt'> & { segment: number; milepost: number };

  constructor(
    private readonly territory: Territory,
    private readonly train: Train,
  ) {
    this.head = this.headNow();
  }

  /** How far it has come since it last stood. */
  get sinceStopFt(): number {
    return this.odometerFt - this.stood.odometerFt;
  }

  /** Undefined if it has not gone forward. */
  advance(nowMs: number): Stride | undefined {
    const { train, head: was } = this;
    if (train.speedFps === 0) this.stood = { atMs: nowMs, odometerFt: this.odometerFt };
    if (train.path.length === 0 || (train.headFt === was.headFt && train.path.at(-1) === was.segment))
      return undefined;
    const head = (this.head = this.headNow());
    if (head.heading !== was.heading) return undefined;
    const segments = [was.segment, ...train.path.slice(train.path.indexOf(was.segment) + 1)];
    for (const index of segments.slice(0, -1))
      this.odometerFt += get(this.territory.segments, index).lengthFt;
    this.odometerFt += head.headFt - was.headFt;
    this.samples.push({ atMs: nowMs, odometerFt: this.odometerFt, speedFps: train.speedFps });
    return {
      segments,
      low: Math.min(was.milepost, head.milepost),
      high: Math.max(was.milepost, head.milepost),
    };
  }

  /**
   * Whether it could have been no slower here, had it been told to stop at that moment: it is within the time that
   * the news and its unit may take, or has braked ever since at no less than the service rate on the worst descent.
   * One that has stood since then has no excuse.
   */
  couldNotBeSlower(sinceMs: number, nowMs: number): boolean {
    const { territory, train } = this;
    const { timing, cabSignals, grades, trains } = territory;
    const brakesAtMs = sinceMs + (timing.linkTimeoutS + (cabSignals?.reactionS ?? 0) + SCANS_S) * 1000;
    if (this.stood.atMs >= sinceMs) return false;
    if (nowMs <= brakesAtMs) return true;
    const then = this.samples.findLast(({ atMs }) => atMs <= brakesAtMs);
    if (!then) return false;
    const steepest = Math.max(0, ...grades.map(({ percent }) => Math.abs(percent)));
    const brake = feetPerSecond(trains[train.class].brakeMphPerS) - steepest * FPS2_PER_PERCENT;
    return train.speedFps ** 2 <= then.speedFps ** 2 - 2 * brake * (this.odometerFt - then.odometerFt);
  }

  private headNow(): Journey['head'] {
    const { territory, train } = this;
    const { heading, headFt, path } = train;
    const segment = get(path, path.length - 1);
    const rail = get(territory.segments, segment);
    const [near, far] = [nearEnd(territory, rail, heading), farEnd(territory, rail, heading)];
    const [from, to] = [
      get(territory.places, near.place).milepost,
      get(territory.places, far.place).milepost,
    ];
    return { heading, headFt, segment, milepost: from + ((to - from) * headFt) / rail.lengthFt };
  }
}
