import { InputError } from '@highball/documents';
import type { Command } from 'commander';
import { dirname } from 'node:path';
import { hostOption, MAX_PORT, numberFrom } from '../flags';
import { CONSOLE_DIR } from '../installation';
import { locate } from '../log/source';
import { closeOnSignal } from '../serving';

interface Flags {
  host: string;
  port: number;
  data?: string;
  territory?: string;
}

export function addReplay(program: Command): void {
  program
    .command('replay')
    .description('Replay and search a shift file in the console, with no office and no field.')
    .argument('[file]', 'a shift file, from the console or from "highball log export --format shift"')
    .option('--data <dir>', 'in place of a file, a data folder or a backup, which is only read')
    .option('--territory <id>', 'whose journal, if the folder holds several')
    .option('--port <number>', 'the port of the console; 0 picks a free one', numberFrom(0, MAX_PORT), 0)
    .addOption(hostOption())
    .action(serve);
}

function sourceOf(shiftFile?: string, dataDir?: string, territory?: string) {
  if (shiftFile !== undefined && dataDir === undefined) return { shiftFile };
  if (dataDir !== undefined && shiftFile === undefined) {
    const { file } = locate(dataDir, territory);
    return { dataDir: file === dataDir ? dataDir : dirname(file) };
  }
  throw new InputError({
    message: shiftFile === undefined ? 'There is nothing to replay.' : 'There are two things to replay.',
    mend: 'Give either a shift file or --data DIR.',
  });
}

async function serve(file: string | undefined, { host, port, data, territory }: Flags): Promise<void> {
  const source = sourceOf(file, data, territory);
  // Loaded only now, as NestJS would slow down every other command.
  const { startViewer } = await import('@highball/office');
  const viewer = await startViewer({ source, host, port, consoleDir: CONSOLE_DIR });
  closeOnSignal(() => viewer.close());
  const { name, from, to } = viewer.file;
  console.log(`Replay ready: ${viewer.link}\n`);
  console.log(`  Open that link to see ${name}, from ${from} to ${to}. Ctrl+C stops it.`);
}
