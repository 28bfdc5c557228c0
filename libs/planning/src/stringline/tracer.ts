// A fold over the journal that can be read as a chart at any point, and then be fed further.
import type { JournalEvent, Trip } from '@highball/contracts';
import { fold, type Opening, type Picture } from '@highball/dispatch';
import type { Territory } from '@highball/territory';
import { sidingsOf } from '../advice';
import { Areas, reachOf, type Horizon } from './areas';
import type { Chart, ChartRun } from './chart';
import { groundOf } from './ground';
import { plannedRuns } from './planned';
import { TrainLines, tripOf } from './train-lines';

/** What is expected of the trains that are running. */
export interface Outlook {
  paths: readonly { train: string; points: readonly { timeMs: number; milepost: number }[] }[];
  conflicts: readonly { object: string; atMs: number; sentence: string }[];
}

export class Tracer {
  picture: Picture;
  territory: Territory;
  private readonly lines: TrainLines;
  private readonly areas: Areas;

  constructor(opening: Opening) {
    this.picture = opening.picture;
    this.territory = opening.territory;
    this.lines = new TrainLines(opening);
    this.areas = new Areas(opening);
  }

  /** `territories` has, by fingerprint, each one on which an office starts in these events. */
  feed(events: readonly JournalEvent[], territories?: ReadonlyMap<string, Territory>): this {
    for (const event of events) {
      if (event.type === 'office-started')
        this.territory = territories?.get(event.fingerprint) ?? this.territory;
      this.lines.take(event, this.territory);
      this.areas.take(event);
    }
    this.picture = fold(this.picture, events);
    return this;
  }

  chart(period: Horizon & { fromMs: number }, trips: readonly Trip[] = [], outlook?: Outlook): Chart {
    const { territory } = this;
    const touches = ({ fromMs, toMs }: { fromMs: number; toMs: number }) =>
      fromMs <= period.toMs && toMs >= period.fromMs;
    const runs = [
      ...plannedRuns(territory, trips),
      ...this.lines.runs(period.seenMs),
      ...this.predicted(outlook),
    ];
    return {
      ...groundOf(territory, [...new Set(sidingsOf(territory).map(({ track }) => track))]),
      asOfMs: period.asOfMs,
      runs: runs.filter(({ points }) =>
        touches({ fromMs: points[0]?.[0] ?? NaN, toMs: points.at(-1)?.[0] ?? NaN }),
      ),
      bands: this.areas.bands(territory, period).filter(touches),
      boxes: this.areas.boxes(territory, period).filter(touches),
      conflicts: (outlook?.conflicts ?? []).flatMap(({ object, atMs, sentence }) => {
        const reach = touches({ fromMs: atMs, toMs: atMs }) && reachOf(territory, object);
        return reach ? [{ timeMs: atMs, milepost: (reach[0] + reach[1]) / 2, title: sentence }] : [];
      }),
    };
  }

  private predicted(outlook: Outlook | undefined): ChartRun[] {
    const trains = Object.values(this.picture.trains);
    return (outlook?.paths ?? []).flatMap((path): ChartRun[] => {
      const train = trains.find(({ name }) => name === path.train);
      if (!train || path.points.length < 2) return [];
      return [
        {
          ...{ trip: tripOf(train), train: train.name, class: train.class ?? 'unknown', kind: 'predicted' },
          points: path.points.map(({ timeMs, milepost }) => [timeMs, milepost]),
          title: `${train.name}, if nothing stops it`,
        },
      ];
    });
  }
}
