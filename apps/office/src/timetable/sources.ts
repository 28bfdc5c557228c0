import type { Trip } from '@highball/contracts';
import { localDay } from '@highball/dispatch';
import type { TimetableSource } from '../options';

/** Yesterday, for trains that are still running, and a week, in which any weekly train runs once. */
const DAYS = 8;
const RETRY_MS = 600_000;

/** The timetable's files. One that fails keeps the trips that it last gave, and takes nothing from the others. */
export class Sources {
  trouble: string | undefined;
  private readonly loaded = new Map<TimetableSource, Trip[]>();
  private good = { fromMs: Infinity, toMs: -Infinity };

  constructor(
    private readonly sources: readonly TimetableSource[],
    private readonly timeZone: string,
  ) {}

  get names(): string[] {
    return this.sources.map(({ name }) => name);
  }

  get trips(): Trip[] {
    return [...this.loaded.values()].flat();
  }

  isDue(nowMs: number): boolean {
    return nowMs < this.good.fromMs || nowMs >= this.good.toMs;
  }

  /** Gives the errors of those that could not be read. */
  async read(nowMs: number): Promise<Error[]> {
    const today = localDay(nowMs, this.timeZone);
    const span = { date: localDay(today.fromMs - 1, this.timeZone).date, days: DAYS };
    const [failures, troubles]: [Error[], string[]] = [[], []];
    for (const source of this.sources) {
      try {
        const trips = await source.load(span);
        this.loaded.set(source, trips);
        if (!trips.some(({ serviceDate }) => serviceDate >= today.date))
          troubles.push(
            `The timetable ${source.name} has no train for a week from ${today.date}. Have it renewed`,
          );
      } catch (error) {
        failures.push(error as Error);
        troubles.push(
          `The timetable ${source.name} cannot be read, so its last reading stands. Have it mended`,
        );
      }
    }
    this.trouble = troubles.join('. ') || undefined;
    const toMs = this.trouble === undefined ? today.toMs : Math.min(today.toMs, nowMs + RETRY_MS);
    this.good = { fromMs: today.fromMs, toMs };
    return failures;
  }
}
