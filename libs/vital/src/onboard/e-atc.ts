// E-ATC: the cab code, read by the chart for this class and the mode that the unit is in.
import type { ChartRow, OnBoardMode, Reading } from '@highball/territory';
import { rowOf } from './chart';
import { STANDING_AT_FT } from './curve';
import type { CabInputs, Ceiling, Demand, EAtc, Fit } from './state';

/** How far the overspeed point lies above the speed at which a train may close up under its first EOB. */
const MARGIN_MPH = 2;
const SAME_FT = 0.01;
const PROCEEDING: OnBoardMode[] = ['eob-proceed', 'restricted', 'no-code-proceed'];

export const newEAtc = (): EAtc => ({ mode: 'normal', behind: [] });

export const isProceeding = ({ mode }: EAtc): boolean => PROCEEDING.includes(mode);

/** The chart's footnote: Yard/FEB stops a locomotive only as it comes out of Freight Non-Cab. */
function readingOf(row: ChartRow, fit: Fit, { fromNonCab }: EAtc): Reading {
  return row.enters === 'yard' && !fromNonCab ? row.passenger : row[fit.class];
}

/** The row that applies, and what this class reads in it. */
export function readChart(
  fit: Fit,
  state: EAtc,
  code: string | undefined,
): { row: ChartRow; reading: Reading } {
  // Any code that says "end of block" to this class is passed under the rows of the EOB code.
  const byMode =
    code !== undefined && isProceeding(state) && fit.chart.find(({ mode }) => mode === state.mode);
  const row = byMode ? byMode : rowOf(fit.chart, code, code === undefined ? state.mode : 'normal');
  return { row, reading: readingOf(row, fit, state) };
}

function nextMode(fit: Fit, state: EAtc, inputs: CabInputs, newBlock: boolean): OnBoardMode {
  const { mode } = state;
  const keyed = inputs.proceed === true && inputs.speedMph === 0;
  if (inputs.code === undefined) {
    const stopped = rowOf(fit.chart, undefined, mode)[fit.class].limitMph === 0;
    return isProceeding(state) || (keyed && stopped) ? 'no-code-proceed' : mode;
  }
  const row = rowOf(fit.chart, inputs.code);
  if (readingOf(row, fit, state).limitMph !== 'end-of-block') return row.enters ?? 'normal';
  if (mode === 'eob-proceed' && !newBlock) return mode;
  if (isProceeding(state)) return 'restricted';
  return keyed ? 'eob-proceed' : (row.enters ?? 'normal');
}

export function advanceEAtc(fit: Fit, before: EAtc, inputs: CabInputs): { state: EAtc; demand: Demand } {
  const { odometerFt, code, blockEnd, nextSignal } = inputs;
  const state = { ...before, blockEndFt: blockEnd?.atFt };
  const leftFt = before.blockEndFt ?? Infinity;
  const newBlock = (blockEnd?.atFt ?? -Infinity) > leftFt + SAME_FT;
  const yard = rowOf(fit.chart, code).enters === 'yard';
  state.fromNonCab = (yard && (before.mode === 'freight-non-cab' || before.fromNonCab)) === true || undefined;
  state.mode = nextMode(fit, state, inputs, newBlock);

  const left = newBlock && before.last ? [{ ...before.last, untilFt: leftFt + fit.lengthFt }] : [];
  state.behind = [...before.behind, ...left].filter(({ untilFt }) => untilFt > odometerFt);

  const { row, reading } = readChart(fit, state, code);
  const { limitMph, overspeedMph } = reading;
  const closingUp = { limitMph: fit.restrictedMph, overspeedMph: fit.restrictedMph + MARGIN_MPH };
  const own = limitMph === 'end-of-block' ? (before.last ?? closingUp) : { limitMph, overspeedMph };
  if (own.limitMph > 0) state.last = own;
  const ceiling = state.behind.reduce<Ceiling>(
    (low, each) => (each.limitMph < low.limitMph ? each : low),
    own,
  );

  // No mode carries a train past a signal. Proceed is keyed again at each, from a stand, and held until it is passed.
  const restricted = isProceeding(state);
  const standing = inputs.speedMph === 0 && nextSignal && nextSignal.atFt - odometerFt <= STANDING_AT_FT;
  state.releasedFt =
    !restricted || !inputs.proceed ? undefined : standing ? nextSignal.atFt : before.releasedFt;
  const released = nextSignal && nextSignal.atFt < (state.releasedFt ?? -Infinity) + SAME_FT;
  const stop =
    limitMph === 'end-of-block'
      ? (blockEnd ?? { atFt: odometerFt, gradePercent: 0 })
      : restricted && !released && nextSignal;
  return {
    state,
    demand: {
      aspect: row.aspect,
      limitMph: ceiling.limitMph,
      overspeedMph: ceiling.overspeedMph,
      targets: stop ? [{ ...stop, mph: 0 }] : [],
      restricted,
    },
  };
}
