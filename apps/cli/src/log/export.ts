import { EXPORT_FORMATS, exportJournal, territoryAt, type ExportFormat } from '@highball/archive';
import { EventBody, type EventFilter } from '@highball/contracts';
import { findShift } from '@highball/dispatch';
import { InputError } from '@highball/documents';
import { DERIVED_KINDS, type JournalReader } from '@highball/journal';
import { InvalidArgumentError } from 'commander';
import { randomUUID } from 'node:crypto';
import { createWriteStream, existsSync, lstatSync, openSync, renameSync, rmSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { withReader, type SourceFlags } from './source';
import { parseTime } from './times';

export interface ExportFlags extends Pick<EventFilter, 'object' | 'train' | 'user'>, SourceFlags {
  format?: ExportFormat;
  from?: string;
  to?: string;
  kind?: string[];
  shift?: string;
  out?: string;
}

export const FORMATS = Object.keys(EXPORT_FORMATS) as ExportFormat[];

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** A misspelt kind would give an empty export that looks like an answer. */
export function moreKinds(text: string, earlier: string[] = []): string[] {
  const known = [...(EventBody._zod.propValues.type ?? []), ...DERIVED_KINDS].map(String);
  const kinds = text.split(',').map((kind) => kind.trim().toLowerCase());
  if (kinds.every((kind) => known.includes(kind))) return [...earlier, ...kinds];
  throw new InvalidArgumentError(`Give any of these, with commas between: ${known.sort().join(', ')}.`);
}

/** So would a blank name, such as a script's unset variable gives. */
export function filterName(text: string): string {
  if (text.trim() !== '') return text;
  throw new InvalidArgumentError('Give a name, or leave the flag out.');
}

export async function zoneOf(reader: JournalReader): Promise<string> {
  const { territory } = await territoryAt(reader, (await reader.head())?.seq ?? 0);
  return territory?.timeZone ?? 'UTC';
}

export function exportLog(flags: ExportFlags): Promise<void> {
  const { out = '-', object, train, user, kind: kinds } = flags;
  const format = flags.format ?? FORMATS.find((each) => extname(out).toLowerCase() === `.${each}`) ?? 'jsonl';
  return withReader(flags, async (reader) => {
    const texts = await exportJournal(reader, format, {
      ...(await periodOf(reader, flags)),
      object,
      train,
      user,
      kinds,
    });
    await (out === '-' ? print(texts) : save(texts, out));
  });
}

async function periodOf(reader: JournalReader, flags: ExportFlags): Promise<EventFilter> {
  if (flags.shift !== undefined) {
    const shift = await findShift(reader, flags.shift);
    if (shift)
      return {
        fromMs: Date.parse(shift.from),
        toMs: shift.to === undefined ? undefined : Date.parse(shift.to),
      };
    throw new InputError({
      message: `There is no shift ${JSON.stringify(flags.shift)}.`,
      mend: 'Give an id that `highball log shifts` lists.',
    });
  }
  const zone = await zoneOf(reader);
  const fromMs = flags.from === undefined ? undefined : parseTime('--from', flags.from, zone);
  const toMs = flags.to === undefined ? undefined : parseTime('--to', flags.to, zone);
  if ((fromMs ?? -Infinity) > (toMs ?? Infinity))
    throw new InputError({ message: '--from is later than --to.', mend: 'Swap them.' });
  return { fromMs, toMs };
}

async function print(texts: AsyncIterable<string>): Promise<void> {
  for await (const text of texts) {
    // A reader such as `head` may close the pipe early. The command's own handler reports any other error.
    if (await new Promise((resolve) => process.stdout.write(text, resolve))) return;
  }
}

/** Half an export could be taken for a whole one, so it takes its name only when all of it is on the disk. */
export async function save(texts: AsyncIterable<string>, file: string): Promise<void> {
  const unfinished = join(dirname(file), `unfinished-${randomUUID()}`);
  const refuseTaken = () => {
    if (lstatSync(file, { throwIfNoEntry: false })) throw cannotWrite(file, { code: 'EEXIST' });
  };
  const tidy = () => {
    if (existsSync(unfinished)) rmSync(unfinished);
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  };
  const stop = (signal: NodeJS.Signals) => {
    tidy();
    // With no handler left this ends the process, and its caller sees why.
    process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    refuseTaken();
    await pipeline(texts, createWriteStream(unfinished, { fd: openSync(unfinished, 'wx'), flush: true }));
    refuseTaken();
    renameSync(unfinished, file);
  } catch (error) {
    throw 'syscall' in (error as Error) ? cannotWrite(file, error) : error;
  } finally {
    tidy();
  }
}

export function cannotWrite(file: string, error: unknown): InputError {
  const { code = 'error' } = error as NodeJS.ErrnoException;
  return new InputError(
    code === 'EEXIST'
      ? { file, message: 'This exists already, and nothing is overwritten.', mend: 'Give --out a new name.' }
      : {
          file,
          message: `This cannot be written (${code}).`,
          mend: 'Check the path, its permissions and the free space.',
        },
  );
}
