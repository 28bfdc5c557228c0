// What has been heard on the train radio, and which of the describer's trains each report is from.
import { isNotable, type CabRecord, type CabReport, type DescribedTrain } from '@highball/contracts';
import { headOf } from '@highball/dispatch';

/** A train may be unheard for a moment as it passes from one control point to the next. */
const FORGET_MS = 10_000;
/** How long a penalty or an override that is already over stands as a cause for alarm. */
const INCIDENT_MS = 10_000;
/** Of a train that is heard for the first time, as after a restart, older records are history. Railroad time. */
const RECENT_MS = 5 * 60_000;

export interface Heard {
  report: CabReport;
  controlPoint: string;
  /** By the railroad's clock, when the report was made; by the wall's, when it was last vouched for. */
  atMs: number;
  wallMs: number;
  incidents: { record: CabRecord; wallMs: number }[];
  /** The track that its head has just left, where the describer may still have it. */
  left?: { track: string; wallMs: number } | undefined;
  /** The last listen at its control point did not find it. */
  missed: boolean;
}

export class Airwaves {
  /** By the train's own name. */
  private readonly trains = new Map<string, Heard>();

  /** With no reports, the control point could not be heard: what it last told stands, as missed. */
  take(controlPoint: string, reports: CabReport[] | undefined, atMs: number, wallMs: number): void {
    for (const [name, heard] of this.trains) {
      if (heard.controlPoint !== controlPoint) continue;
      heard.missed = true;
      const gone = reports?.every(({ train }) => train !== name);
      if (gone && wallMs - heard.wallMs > FORGET_MS) this.trains.delete(name);
    }
    for (const report of reports ?? []) {
      const before = this.trains.get(report.train);
      const fresh = report.records.filter((record) => isNotable(record) && isNew(record, before, atMs));
      const incidents = [...(before?.incidents ?? []), ...fresh.map((record) => ({ record, wallMs }))];
      const left =
        before && before.report.track !== report.track
          ? { track: before.report.track, wallMs }
          : before?.left;
      this.trains.set(report.train, {
        report,
        controlPoint,
        atMs: before?.report === report ? before.atMs : atMs,
        wallMs,
        incidents: incidents.filter((each) => wallMs - each.wallMs <= INCIDENT_MS),
        left: left && wallMs - left.wallMs <= FORGET_MS ? left : undefined,
        missed: false,
      });
    }
  }

  all(): Heard[] {
    return [...this.trains.values()];
  }

  /**
   * A train is matched by where it is, and by name only where it shares a track. Where it could be either
   * of two it is neither: another train's cab is worse than none.
   */
  of(train: DescribedTrain, described: DescribedTrain[]): Heard | 'ambiguous' | undefined {
    const isThere = ({ report, left }: Heard) =>
      train.tracks.includes(report.track) ||
      (left?.track === headOf(train) && !described.some(({ tracks }) => tracks.includes(report.track)));
    const there = this.all().filter(
      (heard) => isThere(heard) && (train.class ?? heard.report.class) === heard.report.class,
    );
    const live = there.filter(({ missed }) => !missed);
    const lastMs = Math.max(...there.map(({ wallMs }) => wallMs));
    const candidates = live.length > 0 ? live : there.filter(({ wallMs }) => wallMs === lastMs);
    const [only] = candidates;
    if (!only) return undefined;
    const rivals = described.filter(
      (other) => other.trainId !== train.trainId && headOf(other) === only.report.track,
    );
    if (candidates.length === 1 && rivals.length === 0) return only;
    return candidates.find(({ report }) => report.train === train.name) ?? 'ambiguous';
  }
}

function isNew({ entry, timeMs }: CabRecord, before: Heard | undefined, nowMs: number): boolean {
  const last = before?.report.records.at(-1);
  // Its time tells the entries of a later train of the same name, which count from 1 again.
  return last ? entry > last.entry || timeMs > last.timeMs : nowMs - timeMs <= RECENT_MS;
}
