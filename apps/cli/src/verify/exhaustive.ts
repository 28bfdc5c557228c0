import { ABSTRACTIONS, describeBounds, searchesFor, type Depth } from '@highball/proof';
import { figure, saveFinding, tellFinding, type Setting, type Verdict } from './findings';
import { runBatch } from './pool';

export async function verifyExhaustively(setting: Setting, depth: Depth): Promise<Verdict> {
  const { territory, threads, maxStates, deadlineMs } = setting;
  const inputs = searchesFor(territory, depth).map((bounds) => ({ bounds, maxStates, deadlineMs }));
  const results = await runBatch(territory, threads, {
    kind: 'search',
    inputs,
    noun: 'searches',
    settles: ({ outcome }) => outcome === 'refuted',
  });

  const counterexample = results.at(-1)?.counterexample;
  const finding = counterexample && saveFinding(setting, counterexample.violation.monitor, counterexample);
  const outcome = finding
    ? 'refuted'
    : results.every((result) => result.outcome === 'holds')
      ? 'holds'
      : 'cut-off';
  const states = results.reduce((sum, result) => sum + result.states, 0);
  const closing = {
    holds: `VERIFIED within these bounds: no violation and no jam in ${figure(states)} states.`,
    refuted: `REFUTED (${finding?.monitor ?? ''}):`,
    'cut-off': `INCOMPLETE: a search was cut off, so this shows nothing. Raise --max-states or --minutes, or try --quick.`,
  };
  const lines = [
    `${territory.name}: every order of commands, device completions, timers and train moves, on the vital logic itself.`,
    '',
    'Abstractions',
    ...ABSTRACTIONS.map((text) => `  - ${text}`),
    '',
    'Searches, with their bounds',
    ...results.flatMap(({ bounds, outcome: end, states: count, transitions, cutOffBy }) => [
      `  ${bounds.name}: ${end === 'cut-off' ? `cut off by ${cutOffBy ?? ''}` : end} (${figure(count)} states, ${figure(transitions)} transitions)`,
      `      ${describeBounds(bounds)}`,
    ]),
    '',
    closing[outcome],
    ...(finding ? tellFinding(finding) : []),
  ];
  const searches = results.map((result) => ({ ...result, counterexample: undefined }));
  return {
    ok: outcome === 'holds',
    lines,
    summary: { outcome, states, abstractions: ABSTRACTIONS, searches, violations: finding ? [finding] : [] },
  };
}
