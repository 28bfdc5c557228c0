// Cab signals: a chart that can govern a train, and blocks in which its codes can.
import { TrainClass, type Heading } from '@highball/contracts';
import type { CabBlock, CabSignals, ChartRow, Reading } from '../cab-model';
import type { Territory } from '../model';
import { permanentMph } from '../speeds';
import { feetPerSecond, stoppingDistanceFt } from '../units';
import type { Check } from './check';

const CHART = ['cabSignals', 'chart'];

const isFed = ({ code, mode, enters }: ChartRow) =>
  mode === 'normal' && !enters && !['none', 'invalid'].includes(code);
const tellsToStop = ({ limitMph, targetMph }: Reading) => limitMph === 'end-of-block' || targetMph === 0;

/** The speeds at which the codes let a class run on, rising. */
function codeSpeeds({ trains }: Territory, { chart }: CabSignals, trainClass: TrainClass): number[] {
  return chart
    .filter((row) => isFed(row) && !tellsToStop(row[trainClass]))
    .map((row) => Math.min(Number(row[trainClass].limitMph), trains[trainClass].maxMph))
    .sort((one, other) => one - other);
}

/** From the overspeed point of `fromMph`, with no brake for the reaction time and `delayS` more. */
function neededFt(cab: CabSignals, brake: number, fromMph: number, toMph: number, delayS = 0): number {
  const mph = fromMph + cab.overspeedMarginMph;
  const brakingFt = stoppingDistanceFt(mph, brake) - stoppingDistanceFt(toMph, brake);
  return Math.ceil(feetPerSecond(mph) * (cab.reactionS + delayS) + brakingFt);
}

export const chartRowsMakeSense: Check = ({ cabSignals }, draft) => {
  const chart = cabSignals?.chart ?? [];
  chart.forEach((row, index) => {
    const path = [...CHART, index];
    if (chart.findIndex(({ code, mode }) => code === row.code && mode === row.mode) < index)
      draft.report(
        path,
        `The chart has two rows for ${row.code} in mode ${row.mode}.`,
        'Remove one, or give it its "mode".',
      );
    for (const trainClass of TrainClass.options) {
      const { limitMph, targetMph = 0, overspeedMph } = row[trainClass];
      const mph = limitMph === 'end-of-block' ? 0 : limitMph;
      const report = (fault: string, mend: string) =>
        draft.report([...path, trainClass], `For a ${trainClass} train, ${row.aspect} ${fault}.`, mend);
      if (overspeedMph < mph)
        report('has its overspeed point below its limit', `Raise "overspeedMph" to ${mph} or more.`);
      else if (targetMph > mph) report('has its target above its limit', `Lower "targetMph" to ${mph}.`);
      else if (limitMph === 0 && isFed(row))
        report(
          'has a limit of 0, which no train can brake for',
          'Use "end-of-block", or say which mode it "enters".',
        );
      else if (row.code === 'invalid' && limitMph !== 0) report('does not mean stop', 'Set "limitMph" to 0.');
      else if (row.code === 'none' && row.mode === 'normal' && !tellsToStop(row[trainClass]))
        report('lets it run on with no code', 'Set "targetMph" to 0.');
    }
  });
};

export const chartGovernsTrains: Check = ({ cabSignals }, draft) => {
  if (!cabSignals || draft.hasDiscarded(CHART)) return;
  const { chart, system } = cabSignals;
  const fed = chart.filter(isFed);
  const forBoth = (test: (reading: Reading) => boolean) =>
    fed.some((row) => test(row.passenger) && test(row.freight));
  // Under E-ATC nothing but the code stops a train.
  const stop = system === 'e-atc' ? '"limitMph: end-of-block"' : '"targetMph: 0"';
  if (!forBoth(system === 'e-atc' ? ({ limitMph }) => limitMph === 'end-of-block' : tellsToStop))
    draft.report(
      CHART,
      'No code in the chart stops both classes at the end of a block.',
      `Add a row with ${stop} for both.`,
    );
  if (!forBoth((reading) => !tellsToStop(reading)))
    draft.report(CHART, 'No code in the chart lets both classes run on.', 'Add a row with a speed for both.');
  for (const code of ['none', 'invalid']) {
    if (!chart.some((row) => row.code === code && row.mode === 'normal'))
      draft.report(
        CHART,
        `The chart does not say what the code "${code}" means.`,
        `Add a row with "code: ${code}".`,
      );
  }
};

/** Otherwise a train would be stopped a block early, and creep up to the signal. */
export const blocksCanStepDown: Check = (territory, draft) => {
  const cab = territory.cabSignals;
  if (!cab || draft.hasFlaw(['trains']) || draft.hasFlaw(['cabSignals'])) return;
  const told = new Set<string>();
  for (const { blocks, signal } of Object.values(cab.feeds)) {
    const block = blocks.at(-1);
    if (!block || signal === undefined || draft.torn.has(block.track)) continue;
    for (const trainClass of TrainClass.options) {
      const [mph = 0] = codeSpeeds(territory, cab, trainClass);
      const ft = neededFt(cab, block.brakeMphPerS[trainClass], mph, 0);
      if (ft <= block.lengthFt || told.has(block.track)) continue;
      told.add(block.track);
      draft.report(
        ['tracks', block.track],
        `${block.track} is ${block.lengthFt} ft long, and a ${trainClass} train needs ${ft} ft to stop at ${signal} from the lowest code, ${mph} mph.`,
        `Lengthen it by ${ft - block.lengthFt} ft, or join it to the circuit behind.`,
      );
    }
  }
};

export const changePointsLeaveBrakingDistance: Check = (territory, draft) => {
  const cab = territory.cabSignals;
  if (!cab || draft.hasFlaw(['trains']) || draft.hasFlaw(['cabSignals'])) return;
  draft.value.timeCodeChangePoints.forEach(({ track, heading, delayS }, index) => {
    const path = ['timeCodeChangePoints', index];
    const block = Object.values(cab.feeds)
      .flatMap((feed) => (feed.heading === heading ? feed.blocks : []))
      .find((each) => each.change && each.track === draft.match(track, territory.tracks));
    const worst = block && !draft.hasFlaw(path) ? tightest(territory, cab, block, heading) : undefined;
    if (!worst || delayS <= worst.spareS) return;
    const { trainClass, fromMph, toMph, spareS } = worst;
    draft.report(
      [...path, 'delayS'],
      `A delay of ${delayS} s on ${track} eats into braking distance: a ${trainClass} train at ${fromMph} mph that shunts ${territory.timing.shuntLossS} s late could not ${toMph === 0 ? 'stop at the end of the block' : `slow to ${toMph} mph in time`}.`,
      spareS >= 1 ? `Set "delayS" to ${spareS} or less.` : 'Remove it: this block has no time to spare.',
    );
  });
};

/** Of the block's limits and a stop at its end, the one that leaves a train the least time to run on. */
function tightest(territory: Territory, cab: CabSignals, block: CabBlock, heading: Heading) {
  const cases = TrainClass.options.flatMap((trainClass) => {
    const codeWithin = (mph: number) =>
      codeSpeeds(territory, cab, trainClass).findLast((speed) => speed <= mph) ?? 0;
    const { track, entryMilepost } = block;
    const lineMph = permanentMph(territory, trainClass, track, entryMilepost, entryMilepost, heading);
    const fromMph = codeWithin(cab.system === 'e-atc' ? lineMph : Infinity);
    const targets = block.limits.map(({ ft, mph }) => ({ ft, toMph: codeWithin(mph[trainClass]) }));
    return [...targets, { ft: block.lengthFt, toMph: 0 }]
      .filter(({ toMph }) => toMph < fromMph)
      .map(({ ft, toMph }) => {
        const spareFt =
          ft - neededFt(cab, block.brakeMphPerS[trainClass], fromMph, toMph, territory.timing.shuntLossS);
        const spareS = Math.floor(spareFt / feetPerSecond(fromMph + cab.overspeedMarginMph));
        return { trainClass, fromMph, toMph, spareS };
      });
  });
  return cases.sort((one, other) => one.spareS - other.spareS)[0];
}

export const cabKeysHaveTheirSystem: Check = ({ cabSignals, acses }, draft) => {
  if (draft.hasFlaw(['cabSignals'])) return;
  if (!cabSignals && draft.value.timeCodeChangePoints.length > 0)
    draft.report(
      ['timeCodeChangePoints'],
      'There are no cab codes for a change point to hold.',
      'Add "cabSignals", or remove these.',
    );
  if (acses && cabSignals?.system !== 'nine-aspect')
    draft.report(
      ['acses'],
      'ACSES works with nine-aspect cab signals, and there are none.',
      'Add "cabSignals" with "system: nine-aspect", or remove "acses".',
    );
};
