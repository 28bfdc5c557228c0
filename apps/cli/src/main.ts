import { InputError } from '@highball/documents';
import { Command, CommanderError } from 'commander';
import { inspect } from 'node:util';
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
import { logAs, logLine, messageOf } from './log-line';
import { EXIT } from './output';
import { keepSecret, withoutSecrets } from './secrets';
import { isServing } from './serving';
import { addSettings, originsIn } from './settings';

const SERVERS = ['office', 'field', 'track', 'demo', 'replay'];

for (const argument of process.argv) keepSecret(argument);
for (const [name, value = ''] of Object.entries(process.env))
  if (name.startsWith('HIGHBALL_')) keepSecret(value);

const program = new Command('highball')
  .description('An open control center for railroads where light passenger cars and freight share track.')
  .version(version())
  .showHelpAfterError('Add --help to see how the command is used.')
  .configureOutput({ outputError: (text, write) => write(withoutSecrets(text)) })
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
addSettings(program);

let running = program;
program.hook('preSubcommand', (_program, command) => {
  running = command;
  logAs(command.name());
});

function fail(error: unknown): never {
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? EXIT.ok : EXIT.badInput);
  if (error instanceof InputError) {
    if (isServing()) logLine('fatal', error.message);
    else console.error(withoutSecrets([error.message, ...originsIn(error.message, running)].join('\n')));
    process.exit(EXIT.badInput);
  }
  if (SERVERS.includes(running.name())) logLine('fatal', `Ended by a fault: ${messageOf(error)}`, error);
  else console.error(withoutSecrets(inspect(error)));
  process.exit(EXIT.crashed);
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  const message = `The output cannot be written (${error.code ?? 'error'}).`;
  fail(new InputError({ message, mend: 'Check where it goes, and the free space there.' }));
});
process.on('uncaughtException', fail);
program.parseAsync().catch(fail);
