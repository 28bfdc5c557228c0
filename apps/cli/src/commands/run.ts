import { describeCommand } from '@highball/contracts';
import { InputError } from '@highball/documents';
import { playMonitored } from '@highball/proof';
import { playScenario, type Scenario, type TraceEvent } from '@highball/railroad';
import type { Command } from 'commander';
import { loadScenario } from '../files';
import { EXIT } from '../output';
import { describeResult } from '../serving';

export function addRun(program: Command): void {
  program
    .command('run')
    .description(
      'Play scenarios against the real controllers, in simulated time. Exit 1 names the step that failed.',
    )
    .argument('<scenario...>', 'scenario files')
    .option('--json', 'print every change as one JSON object a line')
    .option('--monitors', 'fail at the first violation of a safety property')
    .option('--verbose', 'print every change as text')
    .action(
      (
        files: string[],
        { json, verbose, monitors }: { json?: boolean; verbose?: boolean; monitors?: boolean },
      ) => {
        const print = (event: object) => console.log(JSON.stringify(event));
        for (const scenario of loadAll(files)) {
          const result = ((scenario.monitors ?? monitors) ? playMonitored : playScenario)(
            scenario,
            json ? print : verbose ? (event) => console.log(describeEvent(event)) : undefined,
          );
          const { seconds: t, ...verdict } = result;
          if (json) print({ t, type: 'result', file: scenario.file, ...verdict });
          if (!result.passed) {
            console.error(describeResult(scenario.file, result));
            process.exitCode = EXIT.checkFailed;
          } else if (!json) {
            console.log(describeResult(scenario.file, result));
          }
        }
      },
    );
}

/** Reports the mistakes in every file before playing any. */
function loadAll(files: string[]): Scenario[] {
  const errors: InputError[] = [];
  const scenarios = files.flatMap((file) => {
    try {
      return [loadScenario(file)];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors.push(error);
      return [];
    }
  });
  if (errors.length > 0) throw new InputError(errors.flatMap(({ problems }) => problems));
  return scenarios;
}

function describeEvent(event: TraceEvent): string {
  const time = event.t.toFixed(2).padStart(9);
  switch (event.type) {
    case 'state':
      return `${time}  ${event.id} ${event.state}`;
    case 'command':
      return `${time}  > ${describeCommand(event.command)}: ${event.outcome}. ${event.reason ?? ''}`.trimEnd();
    case 'cab':
      return `${time}  ${event.train} at MP ${event.milepost}, ${event.speedMph} mph, ${event.kind}: ${event.text}`;
    case 'train':
      return `${time}  ${event.train} ${event.mishap ?? event.status}${event.tracks.length > 0 ? ` on ${event.tracks.join(', ')}` : ''}`;
  }
}
