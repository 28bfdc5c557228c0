import { InputError, suggest } from '@highball/documents';
import { mutantsOf, pairsAmong, type Mutant, type Trial } from '@highball/proof';
import { verifyExhaustively } from './exhaustive';
import { figure, saveFinding, tellFinding, type Setting, type Verdict } from './findings';
import { runBatch } from './pool';

/** `only` picks the rules whose ids start with any of its entries. */
export async function verifyByMutation(setting: Setting, only: string[]): Promise<Verdict> {
  const { territory, threads, maxStates, deadlineMs } = setting;
  const mutants = chosen(mutantsOf(territory), only);
  // If the territory is unsafe as it stands, every mutant would be "caught" for that.
  const baseline = await verifyExhaustively(setting, 'quick');
  if (!baseline.ok) return baseline;

  const trialsOf = async (list: Mutant[], noun: string) => {
    const trials = await runBatch(territory, threads, {
      kind: 'mutant',
      inputs: list.map((mutant) => ({ mutant, maxStates, deadlineMs })),
      noun,
    });
    return list.map((mutant, index) => ({ ...mutant, ...(trials[index] as Trial) }));
  };
  const alone = await trialsOf(mutants, 'rules');
  const paired = await trialsOf(
    pairsAmong(
      alone.filter(({ outcome }) => outcome === 'redundant'),
      territory,
    ),
    'pairs of rules',
  );

  const rules = alone.map((trial) => {
    const cover =
      trial.outcome === 'redundant'
        ? paired.find(({ ids, outcome }) => outcome === 'caught' && trial.ids.every((id) => ids.includes(id)))
        : undefined;
    const { ids, counterexample } = cover ?? trial;
    return {
      rule: trial.ids.join(' + '),
      text: trial.text,
      outcome: trial.outcome,
      coveredBy: cover?.ids.filter((id) => !trial.ids.includes(id)),
      states: trial.states,
      counterexample: counterexample && saveFinding(setting, `without-${ids.join('-')}`, counterexample, ids),
    };
  });
  const tally = (outcome: Trial['outcome']) => rules.filter((rule) => rule.outcome === outcome).length;
  const lines = [
    ...baseline.lines,
    '',
    'Each declared rule, taken out in turn',
    ...rules.flatMap(({ rule, text, outcome, coveredBy, states, counterexample }) => {
      const verdicts = {
        caught: `caught (${counterexample?.monitor ?? ''})`,
        redundant: coveredBy
          ? `redundant alone; caught with ${coveredBy.join(', ')}, which covers it, taken out too`
          : `redundant within these bounds (${figure(states)} states)`,
        'cut-off': 'undecided: the search was cut off',
      };
      return [
        '',
        `${rule}: ${verdicts[outcome]}`,
        `  ${text}`,
        ...(counterexample ? tellFinding(counterexample) : []),
      ];
    }),
    '',
    `${tally('caught')} caught, ${tally('redundant')} redundant, ${tally('cut-off')} undecided.`,
  ];
  const ok = tally('cut-off') === 0;
  return { ok, lines, summary: { outcome: ok ? 'complete' : 'cut-off', baseline: baseline.summary, rules } };
}

function chosen(mutants: Mutant[], only: string[]): Mutant[] {
  const ids = mutants.flatMap((mutant) => mutant.ids);
  const unknown = only.find((prefix) => !ids.some((id) => id.startsWith(prefix)));
  if (unknown !== undefined)
    throw new InputError({
      message: `No rule's id starts with ${JSON.stringify(unknown)}.`,
      mend: suggest(unknown, ids),
    });
  return only.length === 0
    ? mutants
    : mutants.filter((mutant) => mutant.ids.every((id) => only.some((prefix) => id.startsWith(prefix))));
}
