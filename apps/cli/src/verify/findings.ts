// Saves a counterexample as a scenario, and tells it.
import { InputError } from '@highball/documents';
import { toScenarioText, type Counterexample } from '@highball/proof';
import type { Territory } from '@highball/territory';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Budget } from './jobs';

/** What every kind of verification is given. */
export interface Setting extends Budget {
  territory: Territory;
  /** How a scenario in `outDir` names the territory. */
  reference: string;
  outDir: string;
  threads: number;
}

/** `ok` decides the exit code, `summary` is printed for --json, and `lines` otherwise. */
export interface Verdict {
  ok: boolean;
  summary: object;
  lines: string[];
}

export interface Finding {
  monitor: string;
  violation: string;
  story: string[];
  scenario: string;
  reproduced: boolean;
}

export function saveFinding(
  { territory, reference, outDir }: Setting,
  name: string,
  counterexample: Counterexample,
  without: string[] = [],
): Finding {
  const scenario = join(outDir, `${territory.id}-${name.replaceAll(/[^\w.-]+/g, '-')}.yaml`);
  try {
    mkdirSync(outDir, { recursive: true });
    writeFileSync(scenario, toScenarioText(counterexample, reference, without));
  } catch (error) {
    const message = `The counterexample cannot be saved (${(error as NodeJS.ErrnoException).code ?? 'error'}): ${counterexample.story.join(' ')}`;
    throw new InputError({ file: scenario, message, mend: 'Give --out a folder that can be written to.' });
  }
  const { violation, story, reproduced } = counterexample;
  return { monitor: violation.monitor, violation: violation.text, story, scenario, reproduced };
}

export function tellFinding({ story, scenario, reproduced }: Finding): string[] {
  const closing = reproduced
    ? `See it with: highball run ${scenario}`
    : `Saved as ${scenario}, but trains and timers at their real speeds do not fall into this order.`;
  return [...story.map((line, index) => `  ${String(index + 1).padStart(3)}. ${line}`), `  ${closing}`];
}

export const figure = (count: number) => Math.round(count).toLocaleString('en');
