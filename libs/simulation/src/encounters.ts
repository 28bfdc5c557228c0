// Meets and passes, found where two trains change their order along the line.
import type { Encounter } from '@highball/planning';
import { headMilepost, headSegment, type Train } from '@highball/railroad';
import { feetPerSecond, type Territory } from '@highball/territory';
import { rounded } from './logbook';

export class Encounters {
  readonly found: Encounter[] = [];
  private last = new Map<Train, number>();

  constructor(private readonly territory: Territory) {}

  observe(nowS: number, trains: readonly Train[]): void {
    const now = trains.map((train) => {
      const milepost = headMilepost(this.territory, train);
      return { train, milepost, before: this.last.get(train) ?? NaN };
    });
    for (const [index, a] of now.entries())
      for (const b of now.slice(index + 1)) {
        const [gapBefore, gap] = [a.before - b.before, a.milepost - b.milepost];
        if (!(gapBefore * gap < 0)) continue;
        const [first, second] =
          a.train.speedFps >= b.train.speedFps ? [a.train, b.train] : [b.train, a.train];
        const both = <T>(of: (train: Train) => T): [T, T] => [of(first), of(second)];
        this.found.push({
          kind: first.heading === second.heading ? 'pass' : 'meet',
          atS: Math.round(nowS),
          milepost: rounded(a.before + ((a.milepost - a.before) * gapBefore) / (gapBefore - gap)),
          trains: both(({ id }) => id),
          classes: both((train) => train.class),
          tracks: both((train) => headSegment(this.territory, train).track),
          speedsMph: both(({ speedFps }) => Math.round(speedFps / feetPerSecond(1))),
        });
      }
    this.last = new Map(now.map(({ train, milepost }) => [train, milepost]));
  }
}
