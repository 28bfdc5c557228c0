// Wires a train's on-board unit to its wheels, its receivers and its engineer's hands.
import { CAB_LIMITS, Equipment, type CabReport } from '@highball/contracts';
import { feetPerSecond, stoppingDistanceFt, type Territory } from '@highball/territory';
import {
  cutOut,
  enforcedAt,
  newUnit,
  overspeedAt,
  scanUnit,
  STANDING_AT_FT,
  stateOfUnit,
  type Fit,
  type Unit,
} from '@highball/vital';
import { neverBrakes, nextSignal } from '../crew';
import { headMilepost, headSegment, type Train } from '../train';
import type { Surroundings } from '../way';
import { blockAhead, broadcast, codeReceived, transpondersRead } from './receivers';

const FAILURES = { 'cab-signals': 'cab-signal-failure', acses: 'acses-failure' } as const;

/** The version of the world that each train last heard of by radio. */
const heardAt = new WeakMap<Train, number>();

const mphOf = ({ speedFps }: Train) => speedFps / feetPerSecond(1);

/** Undefined where there are no cab signals. */
export function fitOf(territory: Territory, train: Pick<Train, 'class' | 'lengthFt'>): Fit | undefined {
  const { cabSignals, acses, tracks } = territory;
  if (!cabSignals) return undefined;
  const { system, chart, reactionS, safetyFactor } = cabSignals;
  const { maxMph, restrictedMph, brakeMphPerS } = territory.trains[train.class];
  return {
    class: train.class,
    lengthFt: train.lengthFt,
    maxMph,
    restrictedMph,
    braking: { brakeMphPerS, safetyFactor, reactionS },
    system,
    chart,
    acses: acses && { end: acses.end, everywhere: acses.tracks.length === Object.keys(tracks).length },
  };
}

const fits = new WeakMap<Train, Fit>();

export function equip(territory: Territory, train: Train): void {
  const fit = fitOf(territory, train);
  if (fit) Object.assign(train, { unit: newUnit(fit), odometerFt: 0 });
}

/** It has a unit, and all of that works. */
export const isCutIn = ({ unit }: Train): boolean =>
  unit !== undefined && Object.values(unit.equipment).every((status) => status === 'working');

export function scanCab(world: Surroundings, train: Train, unit: Unit): void {
  const { territory, nowMs, version } = world;
  const fit = fits.get(train) ?? fitOf(territory, train);
  if (!fit) return;
  fits.set(train, fit);
  const listening = fit.acses !== undefined && (!unit.acses || heardAt.get(train) !== version);
  heardAt.set(train, version);
  train.unit = scanUnit(fit, unit, {
    nowMs,
    odometerFt: train.odometerFt ?? 0,
    milepost: headMilepost(territory, train),
    speedMph: mphOf(train),
    code: codeReceived(world, train),
    failed: Equipment.options.filter((equipment) => world.faulted(FAILURES[equipment], train.id)),
    ...(fit.system === 'e-atc' && blockAhead(world, train)),
    readings: transpondersRead(world, train),
    radio: listening ? broadcast(world, train) : undefined,
    permit: train.permit?.number,
    acknowledge: true,
    braking: train.braking,
    proceed: keysProceed(world, train, unit),
    flagged: train.flagged,
  });
  train.crossed = undefined;
}

/** Without a permit, only an engineer who will look out and brake goes on against the cab, and never at a Stop signal. */
function keysProceed(world: Surroundings, train: Train, unit: Unit): boolean {
  if (train.permit) return true;
  const stopped = unit.supervision.limitMph === 0 && unit.records.length > 0;
  if (!unit.eAtc || neverBrakes(world, train) || !(stopped || unit.display.restricted)) return false;
  const next = nextSignal(world, train);
  return !next || next.distanceFt > STANDING_AT_FT || world.aspectOf(next.signal.id) !== 'stop';
}

/** Gives the reason if it cannot be done. */
export function cutOutOn(world: Surroundings, train: Train, equipment: Equipment): string | undefined {
  const { territory, nowMs } = world;
  if (train.unit?.equipment[equipment] === undefined)
    return `${train.id} has no ${equipment === 'acses' ? 'ACSES' : 'cab signals'}.`;
  train.unit = cutOut(train.unit, equipment, {
    nowMs,
    milepost: headMilepost(territory, train),
    speedMph: mphOf(train),
  });
  // So that the next report has the new limit, though the clock be stopped.
  scanCab(world, train, train.unit);
  return undefined;
}

const tenths = (mph: number) => Math.round(mph * 10) / 10;

export function cabReport(territory: Territory, train: Train, unit: Unit): CabReport {
  const { supervision, display, equipment, records } = unit;
  const odometerFt = train.odometerFt ?? 0;
  const { maxMph, brakeMphPerS } = territory.trains[train.class];
  return {
    train: train.id,
    class: train.class,
    track: headSegment(territory, train).track,
    milepost: Math.round(headMilepost(territory, train) * 1000) / 1000,
    heading: train.heading,
    speedMph: tenths(mphOf(train)),
    equipment,
    code: display.code,
    aspect: display.aspect,
    cabMph: display.cabMph,
    civilMph: display.civilMph,
    enforcedMph: tenths(enforcedAt(supervision, odometerFt)),
    overspeedMph: tenths(overspeedAt(supervision, odometerFt)),
    state: stateOfUnit(unit),
    curve: curveAhead(unit, odometerFt, 2 * stoppingDistanceFt(maxMph, brakeMphPerS)),
    records: records
      .slice(-CAB_LIMITS.records)
      .map((entry) => ({ ...entry, text: entry.text.slice(0, CAB_LIMITS.textLength) })),
  };
}

/** It ends at the first stop. */
function curveAhead({ supervision }: Unit, odometerFt: number, reachFt: number): CabReport['curve'] {
  const stopsFt = supervision.targets.filter(({ mph }) => mph === 0).map(({ atFt }) => atFt - odometerFt);
  const lengthFt = Math.max(STANDING_AT_FT, Math.min(reachFt, ...stopsFt));
  return Array.from({ length: CAB_LIMITS.curvePoints }, (_, index) => {
    const ft = Math.round((lengthFt * index) / (CAB_LIMITS.curvePoints - 1));
    return { ft, mph: tenths(enforcedAt(supervision, odometerFt + ft)) };
  });
}
