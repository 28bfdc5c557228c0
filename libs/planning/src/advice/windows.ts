// When a waiting freight can go without holding a passenger train at a signal, and why not at other times.
import type { Heading, Trip } from '@highball/contracts';
import { localTime } from '@highball/dispatch';
import { InputError } from '@highball/documents';
import { find, get, type Territory } from '@highball/territory';
import type { Modes } from '../running';
import { book, signalsFrom, type Booked } from './booked';
import { hopsIn, passingLossS, type Journey } from './hops';
import { modePeriods, periodsFrom, sayModes, type ModePeriod } from './periods';
import { runMs, Slots } from './slots';
import { common, overlap, without, type TimeSpan } from './spans';
import { finish, type Steps } from './steps';
import { sayList, sayMinutes } from './words';

export const DEFAULT_SPARE_S = 120;
export const DEFAULT_MAX_WAIT_S = 45 * 60;
/** Trains and modes this far outside the question can still bear on it. */
const MARGIN_MS = 12 * 3_600_000;

export interface WindowQuestion extends Journey, TimeSpan {
  /** The track on which the freight waits. */
  from: string;
  heading?: Heading;
  trips: readonly Trip[];
  /** Kept between the freight and every passenger train, before and after. */
  spareS?: number;
  /** The longest that it may stand at any one place on its way. */
  maxWaitS?: number;
  /** Zones that stay in one mode, whatever their schedules say. */
  modes?: Modes;
  /** At a desk: the modes at `fromMs`, and every other train as it is foreseen, in place of `trips`. */
  live?: {
    modes: Modes;
    trains: readonly Booked[];
    readyMs: number;
    /** Those on its way, the farthest first. */
    signals: readonly string[];
  };
}

export interface FreightLeg {
  routes: string[];
  exit: string;
  departsMs: number;
  arrivesMs: number;
  /** The passenger trains that it waits for at the end of this leg, and what each may lose by passing it. */
  passedBy: string[];
  passingLossS: number;
}

/** The freight may start at any moment of the span. `legs` are for the first. */
export interface FreightWindow extends TimeSpan {
  spareS: number;
  legs: FreightLeg[];
  sentence: string;
}

export interface NoWindow extends TimeSpan {
  trains: string[];
  /** Set where it is the mode, or its end, that keeps the freight. */
  modes?: Modes;
  sentence: string;
}

export const freightWindows = (territory: Territory, question: WindowQuestion) =>
  finish(windowsInSteps(territory, question));

export function* windowsInSteps(
  territory: Territory,
  question: WindowQuestion,
): Steps<{ windows: FreightWindow[]; gaps: NoWindow[] }> {
  const { spareS = DEFAULT_SPARE_S, maxWaitS = DEFAULT_MAX_WAIT_S } = question;
  const signal = signalFacing(territory, question);
  const around = { fromMs: question.fromMs - MARGIN_MS, toMs: question.toMs + MARGIN_MS };
  const { live } = question;
  const periods = live
    ? periodsFrom(territory, around, question.fromMs, live.modes, question.modes)
    : modePeriods(territory, around, question.modes);
  const trips = question.trips
    .filter((trip) => trip.class === 'passenger')
    .sort((a, b) => a.entersMs - b.entersMs);
  const trains =
    live?.trains ??
    periods.flatMap(({ fromMs, toMs, modes }) =>
      trips
        .filter(({ entersMs }) => fromMs <= entersMs && entersMs < toMs)
        .flatMap((trip) => book(territory, trip, modes, trips)),
    );
  const lossS = (at: string) => passingLossS(territory, get(territory.signals, at).approach, question);
  const clock = (timeMs: number) => localTime(timeMs, territory.timeZone, 'minutes');
  const [windows, gaps]: [FreightWindow[], NoWindow[]] = [[], []];

  for (const due of periods.filter((period) => overlap(period, question))) {
    const { modes } = due;
    const asked = get(common([due], [question]), 0);
    const named = sayModes(territory, modes);
    const hopsFrom = hopsIn(territory, modes, question);
    for (const at of live?.signals ?? []) {
      hopsFrom(at);
      yield;
    }
    if (hopsFrom(signal).length === 0) {
      const way = `from ${question.from}${question.to === undefined ? '' : ` to ${question.to}`}`;
      gaps.push({
        ...asked,
        trains: [],
        modes,
        sentence: `There is no way for this freight ${way}${named && ` in ${named}`}.`,
      });
      continue;
    }
    const { period, late, early } = inForce(due, trains, spareS);
    const slots = new Slots({ period, trains, hopsFrom, lossS, spareS, maxWaitS });
    for (const at of live?.signals ?? []) {
      slots.from(at);
      yield;
    }
    // One that closes before the freight has come up to its signal is of no use.
    const open = common(slots.from(signal), [asked]).filter(({ toMs }) => toMs >= (live?.readyMs ?? toMs));
    for (const span of open) {
      const legs = slots
        .journey(signal, Math.max(span.fromMs, live?.readyMs ?? span.fromMs))
        .map(({ hop, departsMs }, index, all): FreightLeg => {
          const arrivesMs = departsMs + runMs(hop);
          const onwardMs = all[index + 1]?.departsMs ?? 0;
          const barring = (hop.waitsAt === undefined ? [] : hopsFrom(hop.waitsAt))
            .flatMap((onward) => slots.barsOf(onward))
            .filter((bar) => overlap(bar, { fromMs: arrivesMs, toMs: onwardMs }));
          const passedBy = trains
            .filter(({ train }) => barring.some((bar) => bar.train === train))
            .filter(({ fromMs, toMs }) => departsMs < toMs && fromMs < onwardMs && arrivesMs < toMs)
            .map(({ train }) => train);
          const passingLossS =
            hop.waitsAt === undefined || passedBy.length === 0 ? 0 : Math.round(lossS(hop.waitsAt));
          return {
            routes: hop.routes.map(({ id }) => id),
            exit: hop.exit,
            departsMs,
            arrivesMs,
            passedBy,
            passingLossS,
          };
        });
      windows.push({ ...span, spareS, legs, sentence: sayWindow(territory, span, legs, spareS) });
    }
    for (const gap of without(asked, open)) {
      const barring = hopsFrom(signal).map((hop) => slots.barsOf(hop).filter((bar) => overlap(bar, gap)));
      // The shortest hop names the trains that are at hand.
      const names = [...new Set(barring.findLast((bars) => bars.length > 0)?.map(({ train }) => train))];
      const waits = late.length > 0 && gap.fromMs < period.fromMs;
      const through = hopsFrom(signal).filter((hop) => hop.waitsAt === undefined);
      const ends =
        period.toMs < around.toMs && gap.toMs > period.toMs - Math.min(...through.map(runMs)) - spareS * 1000;
      const reasons = [
        waits && `The change to ${named} must wait for ${sayList(late)}.`,
        !waits &&
          names.length > 0 &&
          `${sayList(names)} ${names.length > 1 ? 'leave' : 'leaves'} no gap long enough, with ${sayMinutes(spareS)} to spare at each end.`,
        ends &&
          `It could not be clear before ${named} ends at ${clock(period.toMs)}${early.length > 0 ? ` for ${sayList(early)}` : ''}.`,
      ].filter((reason) => reason !== false);
      const sentence =
        reasons.join(' ') || 'It would find nowhere to wait for the passenger trains farther on.';
      gaps.push({ ...gap, trains: waits ? late : names, ...((waits || ends) && { modes }), sentence });
    }
  }
  return { windows, gaps };
}

/** The first window of the question's span, and everything that keeps the freight until then. */
export function nextWindow(
  territory: Territory,
  question: WindowQuestion,
): { window?: FreightWindow; whyNotSooner: NoWindow[]; sentence: string } {
  const {
    windows: [window],
    gaps,
  } = freightWindows(territory, question);
  const whyNotSooner = gaps.filter(({ fromMs }) => fromMs < (window?.fromMs ?? Infinity));
  const why = [...new Set(whyNotSooner.map(({ sentence }) => sentence))].join(' ');
  const sentence = window
    ? window.sentence + (why && ` Not sooner: ${why}`)
    : `No window before ${localTime(question.toMs, territory.timeZone, 'minutes')}. ${why}`;
  return { window, whyNotSooner, sentence };
}

function signalFacing(territory: Territory, { from, to, heading }: WindowQuestion): string {
  const unknown = [from, to].find((id) => id !== undefined && !find(territory.tracks, id));
  if (unknown !== undefined)
    throw new InputError({
      message: `${territory.name} has no track ${unknown}.`,
      mend: 'Name a track of the territory, such as one at an edge.',
    });
  const [signal, other] = signalsFrom(territory, from, heading);
  if (!signal)
    throw new InputError({
      message: `A train on ${from} faces no controlled signal${heading ? ` heading ${heading}` : ''}.`,
      mend: 'Name a track on which a freight can wait, and a heading that leads into the territory.',
    });
  if (other && other.governs !== signal.governs)
    throw new InputError({
      message: `A train can leave ${from} either way.`,
      mend: `Give its heading: ${signal.governs} or ${other.governs}.`,
    });
  return signal.id;
}

/** A mode starts once the trains of the one before are out, and ends in time for those of the next. */
function inForce(due: ModePeriod, trains: readonly Booked[], spareS: number) {
  const middleMs = (due.fromMs + due.toMs) / 2;
  const strangers = trains.filter(
    (train) => overlap(train, due) && (train.fromMs < due.fromMs || !train.admitted),
  );
  const [late, early] = [
    strangers.filter(({ fromMs }) => fromMs < middleMs),
    strangers.filter(({ fromMs }) => fromMs >= middleMs),
  ];
  return {
    period: {
      fromMs: Math.max(due.fromMs, ...late.map(({ toMs }) => Math.ceil(toMs + spareS * 1000))),
      toMs: Math.min(due.toMs, ...early.map(({ fromMs }) => fromMs)),
    },
    late: late.map(({ train }) => train),
    early: early.map(({ train }) => train),
  };
}

function sayWindow({ timeZone }: Territory, span: TimeSpan, legs: FreightLeg[], spareS: number): string {
  const clock = (timeMs: number) => localTime(timeMs, timeZone, 'seconds');
  const steps = legs.map(({ exit, departsMs, arrivesMs, passedBy, passingLossS }, index) => {
    const run = `${index === 0 ? 'Run' : `Leave at ${clock(departsMs)} and run`} to ${exit} by ${clock(arrivesMs)}`;
    const loss = passingLossS > 0 ? ` (about ${passingLossS} s lost in passing it at restricted speed)` : '';
    return passedBy.length > 0 ? `${run}, and wait there for ${sayList(passedBy)}${loss}.` : `${run}.`;
  });
  return [
    `Go between ${clock(span.fromMs)} and ${clock(span.toMs)}, with ${sayMinutes(spareS)} to spare at each end.`,
    ...steps,
  ].join(' ');
}
