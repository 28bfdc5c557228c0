// Takes each declared rule out in turn, to show what it is for, and that the search can find a fault.
import { declaredRules, withoutRules, type Territory } from '@highball/territory';
import type { Counterexample } from './counterexample';
import { searchesFor } from './search/bounds';
import { search, type Limits } from './search/search';

export interface Mutant {
  ids: string[];
  mode?: string;
  text: string;
}

export interface Trial {
  /** `redundant`: nothing goes wrong without it, within the bounds of the quick searches. */
  outcome: 'caught' | 'redundant' | 'cut-off';
  states: number;
  counterexample?: Counterexample;
}

export function mutantsOf(territory: Territory): Mutant[] {
  const single = declaredRules(territory).map(({ id, mode, text }): Mutant => ({ ids: [id], mode, text }));
  const directions = [...new Set(single.map(({ mode }) => mode))].flatMap((mode) => {
    const ids = single
      .filter((mutant) => mutant.mode === mode)
      .flatMap((mutant) => mutant.ids.filter((id) => id.endsWith('/unlessStored')));
    return ids.length > 1 ? [{ ids, mode, text: 'One direction at a time.' }] : [];
  });
  return [...single, ...directions];
}

export function tryWithout(territory: Territory, { ids, mode }: Mutant, limits: Limits): Trial {
  const mutated = withoutRules(territory, ids);
  // A rule on entering or leaving a mode shows only in a change.
  const oneMode = mode !== undefined && !ids.some((id) => id.includes('/alsoClear/'));
  const trial: Trial = { outcome: 'redundant', states: 0 };
  for (const bounds of searchesFor(mutated, 'quick', oneMode ? mode : undefined)) {
    const { outcome, states, counterexample } = search(mutated, bounds, limits);
    trial.states += states;
    if (counterexample) return { ...trial, outcome: 'caught', counterexample };
    if (outcome === 'cut-off') trial.outcome = 'cut-off';
  }
  return trial;
}

/**
 * What may be covering for a redundant rule: each other redundant rule of its mode that names one of the
 * same objects. Were the other not redundant too, losing both would prove nothing about this one.
 */
export function pairsAmong(redundant: Mutant[], territory: Territory): Mutant[] {
  const objects = Object.keys({ ...territory.devices, ...territory.signals, ...territory.tracks });
  const named = ({ text }: Mutant) => objects.filter((id) => text.split(/[ ,:;]|\.$/).includes(id));
  return redundant.flatMap((first, index) =>
    redundant
      .slice(index + 1)
      .filter(
        (second) =>
          (first.mode ?? second.mode) === (second.mode ?? first.mode) &&
          named(first).some((id) => named(second).includes(id)),
      )
      .map((second) => ({
        ids: [...first.ids, ...second.ids],
        mode: first.mode ?? second.mode,
        text: `${first.text} ${second.text}`,
      })),
  );
}
