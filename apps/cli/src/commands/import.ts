import { InputError } from '@highball/documents';
import { describeNote, importRailJson, MAX_RAILJSON_BYTES } from '@highball/railjson';
import { InvalidArgumentError, type Command } from 'commander';
import { mkdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { readSource } from '../files';
import { printJson } from '../output';
import { countsOf, describeCounts } from './check';

interface Flags {
  out: string;
  timeZone: string;
  force?: boolean;
  json?: boolean;
}

export function addImport(program: Command): void {
  program
    .command('import')
    .description("Make a territory from another program's data.")
    .command('railjson')
    .description("Make a territory from OSRD's RailJSON, and list what was left out, changed or added.")
    .argument('<file>', 'an infrastructure in RailJSON 3')
    .requiredOption('--out <file>', 'the territory file to write')
    .option('--time-zone <name>', "the railroad's time zone, such as Europe/Paris", timeZoneNamed, 'UTC')
    .option('--force', 'replace the territory file if it exists')
    .option('--json', 'print the result as JSON')
    .action((file: string, flags: Flags) => {
      try {
        importFile(file, flags);
      } catch (error) {
        if (flags.json && error instanceof InputError) printJson({ ok: false, problems: error.problems });
        throw error;
      }
    });
}

function timeZoneNamed(timeZone: string): string {
  try {
    return new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
  } catch {
    throw new InvalidArgumentError('Use an IANA name, such as Europe/Paris.');
  }
}

function importFile(file: string, { out, timeZone, force, json }: Flags): void {
  const { yaml, territory, notes } = importRailJson(readSource(file, MAX_RAILJSON_BYTES), { timeZone });
  save(out, yaml, file, force);
  const counts = countsOf(territory);
  if (json) printJson({ ok: true, id: territory.id, out, counts, notes });
  else
    console.log(
      [`Wrote ${out}: ${describeCounts(counts)}.`, ...notes.map((note) => `  ${describeNote(note)}`)].join(
        '\n',
      ),
    );
}

function save(out: string, text: string, source: string, force = false): void {
  const refuse = (message: string, mend: string) => new InputError({ file: out, message, mend });
  try {
    const [present, { dev, ino }] = [statSync(out, { throwIfNoEntry: false }), statSync(source)];
    if (present && !present.isFile())
      throw refuse('This is not a plain file.', 'Name a file, such as territory.yaml in a folder.');
    if (present?.dev === dev && present.ino === ino)
      throw refuse('This is the file to import.', 'Give --out another name.');
    if (present && !force)
      throw refuse('This file exists.', 'Choose another name, or add --force to replace it.');
    mkdirSync(dirname(out), { recursive: true });
    // Written beside it first, so that a full disk leaves neither half a file nor a damaged old one.
    const draft = `${out}.${process.pid}.tmp`;
    try {
      writeFileSync(draft, text);
      renameSync(draft, out);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = 'error' } = error as NodeJS.ErrnoException;
    throw refuse(
      `The file cannot be written (${code}).`,
      'Check the path, its permissions and the free space.',
    );
  }
}
