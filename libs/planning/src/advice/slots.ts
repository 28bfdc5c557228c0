// When a freight can start each hop within one period of the modes, worked back from the end of its journey.
import { get } from '@highball/territory';
import type { Booked } from './booked';
import { contend, startAgainst, type Claim } from './claims';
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

  private readonly claimed = new Map<string, { booked: Booked; theirs: Claim }[]>();

  constructor(private readonly setting: Setting) {
    for (const booked of setting.trains)
      for (const theirs of booked.claims) {
        const claims = this.claimed.get(theirs.object) ?? [];
        claims.push({ booked, theirs });
        this.claimed.set(theirs.object, claims);
      }
  }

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
    const known = this.barred.get(hop);
    if (known) return known;
    const { trains, spareS, lossS } = this.setting;
    const lateS = lossS(get(hop.routes, 0).entrance);
    const spans = new Map<Booked, TimeSpan[]>(trains.map((booked) => [booked, []]));
    for (const ours of hop.claims)
      for (const { booked, theirs } of this.against(ours))
        spans.get(booked)?.push({
          fromMs: booked.fromMs + Math.floor((startAgainst(theirs, ours) - spareS - ours.toS) * 1000),
          toMs: booked.fromMs + Math.ceil((theirs.toS + lateS + spareS - startAgainst(ours, theirs)) * 1000),
        });
    const bars = [...spans].flatMap(([{ train }, each]) => merged(each).map((span) => ({ ...span, train })));
    this.barred.set(hop, bars);
    return bars;
  }

  private against(ours: Claim) {
    return (this.claimed.get(ours.object) ?? []).filter(({ theirs }) => contend(ours, theirs));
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
    const { period, spareS, maxWaitS } = this.setting;
    const wanted = hop.claims
      .filter(({ stands }) => stands)
      .flatMap((ours) => this.against(ours))
      .map(({ booked: { fromMs }, theirs: { fromS, toS } }) => ({
        fromMs: fromMs + Math.floor((fromS - spareS) * 1000),
        toMs: fromMs + Math.ceil((toS + spareS) * 1000),
      }));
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
