// When a freight can start each hop within one period of the modes, worked back from the end of its journey.
import { get } from '@highball/territory';
import type { Booked } from './booked';
import { contend, startAgainst } from './claims';
import type { Hop } from './hops';
import { common, merged, without, type TimeSpan } from './spans';

export interface Bar extends TimeSpan {
  train: string;
}

export interface Setting {
  period: TimeSpan;
  trains: readonly Booked[];
  hopsFrom: (signal: string) => Hop[];
  /** How much later passenger trains run for having passed the freight at a signal. */
  lossS: (signal: string) => number;
  spareS: number;
  maxWaitS: number;
}

export class Slots {
  private readonly starts = new Map<Hop, TimeSpan[]>();
  private readonly barred = new Map<Hop, Bar[]>();

  constructor(private readonly setting: Setting) {}

  /** The moments at which it can leave a signal and get all the way. */
  from(signal: string): TimeSpan[] {
    return merged(this.setting.hopsFrom(signal).flatMap((hop) => this.startsOf(hop)));
  }

  /** The journey that starts at one of those moments, with as few stops as it can. */
  journey(signal: string, departsMs: number): { hop: Hop; departsMs: number }[] {
    const hop = this.setting
      .hopsFrom(signal)
      .find((each) =>
        this.startsOf(each).some(({ fromMs, toMs }) => fromMs <= departsMs && departsMs <= toMs),
      );
    if (hop?.waitsAt === undefined) return hop ? [{ hop, departsMs }] : [];
    const [next] = common(this.from(hop.waitsAt), [{ fromMs: departsMs + runMs(hop), toMs: Infinity }]);
    return [{ hop, departsMs }, ...(next ? this.journey(hop.waitsAt, next.fromMs) : [])];
  }

  /** The starts that each passenger train rules out. */
  barsOf(hop: Hop): Bar[] {
    const { trains, spareS, lossS } = this.setting;
    const bars =
      this.barred.get(hop) ??
      trains.flatMap(({ train, fromMs, claims }) => {
        const lateS = lossS(get(hop.routes, 0).entrance);
        const spans = hop.claims.flatMap((ours) =>
          claims
            .filter((theirs) => contend(ours, theirs))
            .map((theirs) => ({
              fromMs: fromMs + Math.floor((startAgainst(theirs, ours) - spareS - ours.toS) * 1000),
              toMs: fromMs + Math.ceil((theirs.toS + lateS + spareS - startAgainst(ours, theirs)) * 1000),
            })),
        );
        return merged(spans).map((span) => ({ ...span, train }));
      });
    this.barred.set(hop, bars);
    return bars;
  }

  private startsOf(hop: Hop): TimeSpan[] {
    const known = this.starts.get(hop);
    if (known) return known;
    const { period, spareS } = this.setting;
    const free = without(
      { fromMs: period.fromMs, toMs: period.toMs - runMs(hop) - spareS * 1000 },
      this.barsOf(hop),
    );
    const starts = hop.waitsAt === undefined ? free : common(free, this.leadingOn(hop, hop.waitsAt));
    this.starts.set(hop, starts);
    return starts;
  }

  /** The starts after which it can wait out of everyone's way until its next hop. */
  private leadingOn(hop: Hop, signal: string): TimeSpan[] {
    const { period, trains, spareS, maxWaitS } = this.setting;
    const stands = hop.claims.filter((claim) => claim.stands);
    const wanted = trains.flatMap(({ fromMs, claims }) =>
      claims
        .filter((theirs) => stands.some((ours) => contend(ours, theirs)))
        .map(({ fromS, toS }) => ({
          fromMs: fromMs + Math.floor((fromS - spareS) * 1000),
          toMs: fromMs + Math.ceil((toS + spareS) * 1000),
        })),
    );
    const onward = this.from(signal);
    return without(period, wanted).flatMap((quiet) =>
      common([quiet], onward).map(({ fromMs, toMs }) => ({
        fromMs: Math.max(quiet.fromMs, fromMs - maxWaitS * 1000) - runMs(hop),
        toMs: toMs - runMs(hop),
      })),
    );
  }
}

export const runMs = ({ totalS }: Hop): number => Math.ceil(totalS) * 1000;
