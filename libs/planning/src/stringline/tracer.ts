// A fold over the journal that can be read as a chart at any point, and then be fed further.
import type { JournalEvent, Trip } from '@highball/contracts';
import { fold, type Opening, type Picture } from '@highball/dispatch';
import type { Territory } from '@highball/territory';
import { sidingsOf, type Prediction } from '../advice';
import { remember } from '../advice/remember';
import { Areas, type Horizon } from './areas';
import type { Chart, ChartRun } from './chart';
import { groundOf } from './ground';
import { plannedRuns } from './planned';
import { TrainLines, tripOf } from './train-lines';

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

  chart(period: Horizon & { fromMs: number }, trips: readonly Trip[] = [], prediction?: Prediction): Chart {
    const { territory } = this;
    const touches = ({ fromMs, toMs }: { fromMs: number; toMs: number }) =>
      fromMs <= period.toMs && toMs >= period.fromMs;
    const runs = [
      ...plannedRuns(territory, trips),
      ...this.lines.runs(period.seenMs),
      ...(prediction ? predictedRuns(prediction) : []),
    ];
    return {
      ...remember(territory, ['chart ground'], () =>
        groundOf(territory, [...new Set(sidingsOf(territory).map(({ track }) => track))]),
      ),
      asOfMs: period.asOfMs,
      runs: runs.filter(({ points }) =>
        touches({ fromMs: points[0]?.[0] ?? NaN, toMs: points.at(-1)?.[0] ?? NaN }),
      ),
      bands: this.areas.bands(territory, period).filter(touches),
      boxes: this.areas.boxes(territory, period).filter(touches),
      conflicts: (prediction?.conflicts ?? [])
        .map(({ at, milepost, sentence }) => ({ timeMs: Date.parse(at), milepost, title: sentence }))
        .filter(({ timeMs }) => touches({ fromMs: timeMs, toMs: timeMs })),
    };
  }
}

/** A trip that has yet to enter is left to its planned line, unless it will be held. */
function predictedRuns({ paths, conflicts }: Prediction): ChartRun[] {
  return paths
    .filter((path) => path.trainId !== undefined || conflicts.some(({ train }) => train === path.train))
    .map((path) => ({
      ...{ trip: tripOf(path), train: path.train, class: path.class, kind: 'predicted' },
      points: path.points.map(({ timeMs, milepost }) => [timeMs, milepost]),
      title: `${path.train}, ${path.heading ? `${path.heading}ward ` : ''}${path.class}`,
    }));
}
