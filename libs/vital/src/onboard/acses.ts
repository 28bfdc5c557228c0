// ACSES: civil speeds and positive stops, from transponders and the data radio.
import { STANDING_AT_FT, type Target } from './curve';
import type { Note } from './recorder';
import type { Acses, CabInputs, Fit } from './state';
import { decode, type Broadcast, type CivilLimit, type Reading, type SignalAhead } from './transponder';

export const OVERRIDE_AFTER_S = 30;
const STEP_MPH = 5;
/** A set may answer this far beyond where it was announced. */
const WINDOW_FT = 50;
/** Two reckonings of one place differ by less than this. */
const SAME_FT = 0.01;
/** A cab signal that allows more than this says that the signal ahead is not at Stop. */
const APPROACH_MPH = 30;

export const newAcses = (): Acses => ({ permanent: [], temporary: [], signals: [], flagged: [] });

/** One below the first step stays as it is: 0 would mean stop, and then go on faster. */
const inSteps = (mph: number) => (mph < STEP_MPH ? mph : mph - (mph % STEP_MPH));

const placed = (limits: readonly CivilLimit[], atFt: number): CivilLimit[] =>
  limits.map((limit) => ({
    ...limit,
    mph: inSteps(limit.mph),
    fromFt: limit.fromFt + atFt,
    toFt: limit.toFt + atFt,
  }));

const sited = (signals: readonly SignalAhead[], atFt: number): SignalAhead[] =>
  signals.map((signal) => ({ ...signal, atFt: signal.atFt + atFt }));

/** Takes in all that this scan brings. `cabMph` is that of a valid code, or `out` without cab signals. */
export function advanceAcses(
  before: Acses,
  inputs: CabInputs,
  { stoodS, cabMph }: { stoodS: number; cabMph?: number | 'out' },
  notes: Note[],
): Acses {
  const acses = { ...before };
  const { odometerFt } = inputs;
  for (const reading of inputs.readings ?? []) read(acses, reading, notes);
  if (acses.nextSetFt !== undefined && odometerFt > acses.nextSetFt + WINDOW_FT) {
    acses.nextSetFt = undefined;
    acses.missing = true;
    notes.push({ kind: 'transponder-missing', text: 'No valid transponder where one was due' });
  }
  if (inputs.radio) hear(acses, inputs.radio, odometerFt, notes);
  if (acses.signals.some(({ atFt }) => atFt < odometerFt - SAME_FT))
    acses.signals = acses.signals.filter(({ atFt }) => atFt >= odometerFt - SAME_FT);

  for (const { key, fromFt } of inputs.speedMph === 0 ? acses.temporary : []) {
    const arrived = fromFt - odometerFt <= STANDING_AT_FT;
    if (key !== undefined && arrived && inputs.flagged?.includes(key) && !acses.flagged.includes(key))
      acses.flagged = [...acses.flagged, key];
  }
  acses.override = override(acses, inputs, stoodS, cabMph, notes);
  return acses;
}

function read(acses: Acses, reading: Reading, notes: Note[]): void {
  const { set, order, atFt, home } = reading;
  const message = decode(reading);
  if (!message) return;
  const covered = ({ fromFt }: CivilLimit) =>
    fromFt > atFt - SAME_FT && fromFt < atFt + message.coversFt - SAME_FT;
  acses.permanent = [...acses.permanent.filter((limit) => !covered(limit)), ...placed(message.limits, atFt)];
  const news = message.signals.filter(({ id }) => !acses.signals.some((known) => known.id === id));
  acses.signals = [...acses.signals, ...sited(news, atFt)]
    .map((signal) => (signal.id === home?.id ? { ...signal, open: home.open } : signal))
    .sort((a, b) => a.atFt - b.atFt);
  acses.nextSetFt = message.nextSetFt === undefined ? undefined : atFt + message.nextSetFt;
  acses.missing = undefined;

  const lowest = message.limits.toSorted((a, b) => a.mph - b.mph)[0];
  const said = [
    `${set.id} ${order}`,
    home && `${home.id} ${home.open ? 'proceed' : 'Stop'}`,
    lowest && `${lowest.mph} mph in ${Math.round(lowest.fromFt)} ft`,
    message.nextSetFt === undefined ? 'last set' : `next ${Math.round(message.nextSetFt)} ft`,
  ];
  notes.push({ kind: 'transponder', text: said.filter(Boolean).join(', ') });
}

function hear(acses: Acses, radio: Broadcast, odometerFt: number, notes: Note[]): void {
  const temporary = placed(radio.temporary, odometerFt);
  const known = new Set(acses.temporary.map(({ key }) => key));
  for (const { key, mph, fromFt } of temporary) {
    if (known.has(key)) continue;
    known.add(key);
    const inFt = Math.max(0, Math.round(fromFt - odometerFt));
    notes.push({ kind: 'restriction', text: `Temporary ${mph} mph in ${inFt} ft` });
  }
  acses.permanent = [
    ...acses.permanent.filter(({ fromFt }) => fromFt < odometerFt + radio.fromFt - SAME_FT),
    ...placed(radio.permanent, odometerFt),
  ];
  acses.temporary = temporary;
  acses.flagged = acses.flagged.filter((key) => temporary.some((limit) => limit.key === key));
  acses.signals = sited(radio.signals, odometerFt);
}

function override(
  { override: held, signals }: Acses,
  { odometerFt, permit, proceed }: CabInputs,
  stoodS: number,
  cabMph: number | 'out' | undefined,
  notes: Note[],
): Acses['override'] {
  const [next, following] = signals;
  const facing = next !== undefined && next.atFt - odometerFt <= STANDING_AT_FT && next.open !== true;
  if (facing && next.id !== held?.signal && proceed && permit !== undefined && stoodS >= OVERRIDE_AFTER_S) {
    notes.push({ kind: 'override', text: `Stop override at ${next.id} on permit ${permit}` });
    return { signal: next.id, nextSignalFt: following?.atFt };
  }
  if (!held) return undefined;
  // Short of the signal it stands only for as long as the permit does.
  if (next?.id === held.signal) return permit === undefined ? undefined : held;
  const commanded = cabMph === 'out' ? odometerFt > (held.nextSignalFt ?? Infinity) : cabMph !== undefined;
  return commanded ? undefined : held;
}

/** The civil speed under the train, and what lies ahead of it. A limit holds until the tail is clear. */
export function civilDemand(
  fit: Fit,
  acses: Acses,
  odometerFt: number,
  cabMph: number | undefined,
): { mph: number; targets: Target[] } {
  let mph = fit.maxMph;
  const targets: Target[] = [];
  for (const limit of [...acses.permanent, ...acses.temporary]) {
    const { fromFt, toFt, key, gradePercent } = limit;
    const allowed =
      limit.mph === 0 && key !== undefined && acses.flagged.includes(key) ? fit.restrictedMph : limit.mph;
    if (allowed >= fit.maxMph || toFt < odometerFt - fit.lengthFt) continue;
    if (fromFt > odometerFt) targets.push({ atFt: fromFt, mph: allowed, gradePercent });
    else mph = Math.min(mph, allowed);
  }
  const stop = acses.signals.find(({ id, open }, index) => {
    const toldByCab = index === 0 && (cabMph ?? 0) > APPROACH_MPH;
    return id !== acses.override?.signal && !(open ?? toldByCab);
  });
  if (stop) targets.push({ atFt: stop.atFt, mph: 0, gradePercent: stop.gradePercent });
  return { mph, targets };
}

/** Forgets the limits that the tail has cleared. */
export const withoutPassed = (acses: Acses, tailFt: number): Acses =>
  acses.permanent.some(({ toFt }) => toFt < tailFt)
    ? { ...acses, permanent: acses.permanent.filter(({ toFt }) => toFt >= tailFt) }
    : acses;
