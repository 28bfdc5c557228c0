import { InputError } from '@highball/documents';
import { Command, CommanderError } from 'commander';
import { addAdvise } from './commands/advise';
import { addCheck } from './commands/check';
import { addDemo } from './commands/demo';
import { addField } from './commands/field';
import { addImport } from './commands/import';
import { addLogCommands } from './commands/log';
import { addOffice } from './commands/office';
import { addReplay } from './commands/replay';
import { addRisk } from './commands/risk';
import { addRun } from './commands/run';
import { addSimulate } from './commands/simulate';
import { addTables } from './commands/tables';
import { addUserCommands } from './commands/user';
import { addVerify } from './commands/verify';
import { version } from './installation';
import { EXIT } from './output';

const program = new Command('highball')
  .description('An open control center for railroads where light passenger cars and freight share track.')
  .version(version())
  .showHelpAfterError('Add --help to see how the command is used.')
  .exitOverride();

for (const add of [
  addDemo,
  addField,
  addOffice,
  addReplay,
  addLogCommands,
  addUserCommands,
  addCheck,
  addImport,
  addTables,
  addRun,
  addVerify,
  addSimulate,
  addAdvise,
  addRisk,
])
  add(program);

function fail(error: unknown): never {
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? EXIT.ok : EXIT.badInput);
  console.error(error instanceof InputError ? error.message : error);
  process.exit(error instanceof InputError ? EXIT.badInput : EXIT.crashed);
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  const message = `The output cannot be written (${error.code ?? 'error'}).`;
  fail(new InputError({ message, mend: 'Check where it goes, and the free space there.' }));
});
process.on('uncaughtException', fail);
program.parseAsync().catch(fail);
