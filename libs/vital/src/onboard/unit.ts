// One scan of a train's on-board unit: each system's demand, the lowest of them, and the brake.
import type { CabReport, Equipment } from '@highball/contracts';
import { advanceAcses, civilDemand, newAcses, withoutPassed } from './acses';
import { supervise } from './brake';
import { rowOf } from './chart';
import { STANDING_AT_FT, type Target } from './curve';
import { advanceEAtc, newEAtc } from './e-atc';
import { record, type Note } from './recorder';
import type { CabInputs, Ceiling, Demand, Fit, Unit } from './state';

/** How far above a limit the brakes go on, where no chart says. */
export const OVERSPEED_MPH = 3;
/** The order's paragraph 6(a). */
const WITHOUT_CAB_SIGNALS_MPH = 79;
/** 6(b), and 6(e), which has the ends the other way round. */
const CONVENTIONAL_MPH = { south: 125, north: 110 };
/** 6(c): medium speed, under block signals (49 CFR 236.567). */
const WITHOUT_EITHER_MPH = 40;
/** 10(a) and 10(b). */
const HIGHEST_MPH = { everywhere: 150, flanked: 135 };

const NAMES: Record<Equipment, string> = { 'cab-signals': 'Cab signals', acses: 'ACSES' };

const upTo = (mph: number): Ceiling => ({ limitMph: mph, overspeedMph: mph + OVERSPEED_MPH });

export function newUnit(fit: Fit): Unit {
  return {
    equipment: { 'cab-signals': 'working', ...(fit.acses && { acses: 'working' }) },
    display: { aspect: rowOf(fit.chart, undefined).aspect },
    supervision: { ...upTo(0), targets: [], braking: fit.braking, enforcing: true },
    brake: {},
    records: [],
  };
}

/** The cab at the other end knows nothing of the way ahead. */
export function changeEnds(fit: Fit, { equipment, records }: Unit): Unit {
  return { ...newUnit(fit), equipment, records };
}

/** Nothing cuts it in again (paragraph 8). */
export function cutOut(
  unit: Unit,
  equipment: Equipment,
  at: Pick<CabInputs, 'nowMs' | 'milepost' | 'speedMph'>,
): Unit {
  if ((unit.equipment[equipment] ?? 'cut-out') === 'cut-out') return unit;
  return {
    ...unit,
    equipment: { ...unit.equipment, [equipment]: 'cut-out' },
    records: record(unit.records, [{ kind: 'cut-out', text: `${NAMES[equipment]} cut out` }], at),
  };
}

/** It is pure, as a control point's `step` is. */
export function scanUnit(fit: Fit, before: Unit, inputs: CabInputs): Unit {
  const notes: Note[] = [];
  const unit: Unit = {
    ...before,
    equipment: selfTest(before.equipment, inputs.failed ?? [], notes),
    stoodSinceMs: inputs.speedMph === 0 ? (before.stoodSinceMs ?? inputs.nowMs) : undefined,
  };
  const cab = cabSignals(fit, unit, inputs);
  const civil = acses(fit, unit, inputs, cab, notes);
  const code = cab && inputs.code;
  if (cab && (code !== before.display.code || before.records.length === 0))
    notes.unshift({ kind: 'code', text: `${code ?? 'No code'}: ${cab.aspect}` });
  else if (cab && unit.eAtc?.mode !== before.eAtc?.mode) notes.unshift({ kind: 'mode', text: cab.aspect });

  const targets = [...(cab?.targets ?? []), ...(civil?.targets ?? [])];
  const held =
    inputs.speedMph === 0 &&
    targets.some(({ mph, atFt }) => mph === 0 && atFt - inputs.odometerFt <= STANDING_AT_FT);
  const overridden = unit.acses?.override !== undefined;
  // A unit that has failed altogether keeps the brakes on until it is cut out.
  const dead = !cab && !civil && Object.values(unit.equipment).includes('failed');
  const ceilings = [
    cab,
    civil,
    fit.acses && !civil ? upTo(CONVENTIONAL_MPH[fit.acses.end]) : undefined,
    cab ? undefined : upTo(civil ? WITHOUT_CAB_SIGNALS_MPH : WITHOUT_EITHER_MPH),
    overridden ? upTo(fit.restrictedMph) : undefined,
    held || dead ? upTo(0) : undefined,
  ].filter((ceiling) => ceiling !== undefined);
  unit.supervision = {
    limitMph: Math.min(...ceilings.map(({ limitMph }) => limitMph)),
    overspeedMph: Math.min(...ceilings.map(({ overspeedMph }) => overspeedMph)),
    targets,
    braking: fit.braking,
    enforcing: dead || cab !== undefined || civil !== undefined,
  };

  // An aspect that says "proceed" must not be lit while ACSES holds the train, or has it at restricted speed.
  const overruled = civil && (held ? 'Stop' : overridden ? rowOf(fit.chart, undefined).aspect : undefined);
  unit.display = {
    code,
    aspect: cab ? (overruled ?? cab.aspect) : 'Dark',
    cabMph: cab && (held || overridden ? unit.supervision.limitMph : cab.limitMph),
    civilMph:
      civil && !unit.acses?.missing
        ? Math.min(civil.limitMph, cab ? Infinity : WITHOUT_CAB_SIGNALS_MPH)
        : undefined,
    restricted: overridden || cab?.restricted,
    held,
  };
  unit.brake = supervise(before.brake, before.supervision, unit.supervision, inputs, notes);
  unit.records = record(before.records, notes, inputs);
  return unit;
}

export function stateOfUnit({ brake, display }: Unit): CabReport['state'] {
  if (brake.penaltyToMph !== undefined) return 'penalty';
  if ((brake.alarmSinceMs ?? brake.soundingSinceMs) !== undefined) return 'alarm';
  if (display.held) return 'positive-stop';
  return display.restricted ? 'restricted' : 'normal';
}

function selfTest(before: Unit['equipment'], failed: readonly Equipment[], notes: Note[]): Unit['equipment'] {
  const equipment = { ...before };
  for (const each of ['cab-signals', 'acses'] as const) {
    const now = failed.includes(each) ? 'failed' : 'working';
    if (before[each] === undefined || before[each] === 'cut-out' || before[each] === now) continue;
    equipment[each] = now;
    notes.push({ kind: now === 'failed' ? 'failed' : 'mode', text: `${NAMES[each]} ${now}` });
  }
  return equipment;
}

function cabSignals(fit: Fit, unit: Unit, inputs: CabInputs): Demand | undefined {
  if (unit.equipment['cab-signals'] !== 'working') {
    unit.eAtc = undefined;
    return undefined;
  }
  if (fit.system === 'e-atc') {
    const { state, demand } = advanceEAtc(fit, unit.eAtc ?? newEAtc(), inputs);
    unit.eAtc = state;
    return demand;
  }
  // Nine-aspect cab signals enforce a speed and no stop: that is left to ACSES.
  const row = rowOf(fit.chart, inputs.code);
  const { limitMph, overspeedMph } = row[fit.class];
  return {
    aspect: row.aspect,
    limitMph: limitMph === 'end-of-block' ? 0 : limitMph,
    overspeedMph,
    targets: [],
    restricted: inputs.code === undefined,
  };
}

function acses(
  fit: Fit,
  unit: Unit,
  inputs: CabInputs,
  cab: Demand | undefined,
  notes: Note[],
): (Ceiling & { targets: Target[] }) | undefined {
  if (!fit.acses || unit.equipment.acses !== 'working') {
    unit.acses = undefined;
    return undefined;
  }
  const { nowMs, odometerFt, code } = inputs;
  const cabMph = cab && code !== undefined && cab.limitMph > 0 ? cab.limitMph : undefined;
  const stoodS = (nowMs - (unit.stoodSinceMs ?? nowMs)) / 1000;
  const advanced = advanceAcses(
    unit.acses ?? newAcses(),
    inputs,
    { stoodS, cabMph: cab ? cabMph : 'out' },
    notes,
  );
  unit.acses = withoutPassed(advanced, odometerFt - fit.lengthFt);
  const { mph, targets } = civilDemand(fit, unit.acses, odometerFt, cabMph);
  const highestMph = HIGHEST_MPH[fit.acses.everywhere ? 'everywhere' : 'flanked'];
  return {
    ...upTo(Math.min(mph, unit.acses.missing ? CONVENTIONAL_MPH[fit.acses.end] : highestMph)),
    targets,
  };
}
