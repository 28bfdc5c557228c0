import { InputError } from '@highball/documents';
import type { Command } from 'commander';
import { hostOption, MAX_PORT, numberFrom } from '../flags';
import { CONSOLE_DIR } from '../installation';
import { territoryIn, withDatabase } from '../log/database';
import { locate, type SourceFlags } from '../log/source';
import { closeOnSignal } from '../serving';
import { explained } from './log';

interface Flags extends SourceFlags {
  host: string;
  port: number;
}

export function addReplay(program: Command): void {
  program
    .command('replay')
    .description('Replay and search a shift file in the console, with no office and no field.')
    .argument('[file]', 'a shift file, from the console or from "highball log export --format shift"')
    .option('--data <dir>', 'in place of a file, a data folder or a backup, which is only read')
    .option('--db <url>', "or the offices' PostgreSQL database, which is only read")
    .option('--territory <id>', 'whose journal, if there are several')
    .option('--port <number>', 'the port of the console; 0 picks a free one', numberFrom(0, MAX_PORT), 0)
    .addOption(hostOption())
    .action(explained(serve));
}

async function sourceOf(file: string | undefined, { data, db, territory }: SourceFlags) {
  if (file === undefined && db !== undefined)
    return { dbUrl: db, territoryId: await withDatabase(db, (database) => territoryIn(database, territory)) };
  if (file === undefined && data !== undefined) {
    const found = locate(data, territory);
    return found.kind === 'shift' ? { shiftFile: found.file } : { journalFile: found.file };
  }
  if (file !== undefined && (data ?? db) === undefined) return { shiftFile: file };
  throw new InputError({
    message: file === undefined ? 'There is nothing to replay.' : 'There are two things to replay.',
    mend: 'Give either a shift file, or --data DIR or --db URL.',
  });
}

async function serve(file: string | undefined, { host, port, ...flags }: Flags): Promise<void> {
  const source = await sourceOf(file, flags);
  // Loaded only now, as NestJS would slow down every other command.
  const { startViewer } = await import('@highball/office');
  const viewer = await startViewer({ source, host, port, consoleDir: CONSOLE_DIR });
  closeOnSignal(() => viewer.close());
  const { name, from, to } = viewer.file;
  console.log(`Replay ready: ${viewer.link}\n`);
  console.log(`  Open that link to see ${name}, from ${from} to ${to}. Ctrl+C stops it.`);
}
