// A backup is a folder like a data folder, so that every `log` command reads it.
import type { KeptHead } from '@highball/archive';
import { InputError } from '@highball/documents';
import { JOURNAL_FORMAT, journalFile, Store, StoreError } from '@highball/journal';
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { cannotWrite } from './export';
import { locateJournal } from './source';
import { checkJournal, report } from './verify';

// Loaded only when needed, as NestJS would slow down every other command.
const office = () => import('@highball/office');

export async function backUp({ data, out, json }: { data: string; out: string; json?: true }): Promise<void> {
  const source = locateJournal(data);
  refuseNewer(source);
  await onDisk(out, () => {
    mkdirSync(out, { recursive: true, mode: 0o700 });
    if (readdirSync(out).length > 0) throw cannotWrite(out, { code: 'EEXIST' });
    return copyInto(out, source);
  });
  const verdict = checkJournal(journalFile(out));
  report(journalFile(out), verdict, json, [`Backed up ${data} to ${out}.`]);
  if (!verdict.ok) console.error('The copy is kept as evidence. `log restore` will not take it.');
}

export async function restore(flags: {
  data: string;
  from: string;
  head?: KeptHead;
  json?: true;
}): Promise<void> {
  const { data, from, json } = flags;
  const source = locateJournal(from);
  refuseNewer(journalFile(data));
  const verdict = checkJournal(source, flags.head);
  if (!verdict.ok) {
    report(source, verdict, json, []);
    console.error('Nothing was restored.');
    return;
  }
  const { lockDataFolder, prepareDataFolder } = await office();
  prepareDataFolder(data);
  const unlock = lockDataFolder(data);
  try {
    const movedTo = await onDisk(data, () => copyInto(data, source));
    const aside = movedTo === undefined ? [] : [`What it replaced is in ${movedTo}.`];
    report(journalFile(data), verdict, json, [`Restored from ${from}.`, ...aside], { movedTo });
  } finally {
    unlock();
  }
}

/** Copies a journal, and the accounts beside it. Gives the folder to which any that were there have gone. */
async function copyInto(folder: string, journal: string): Promise<string | undefined> {
  const { accountsFile, copyAccounts } = await office();
  const accounts = accountsFile(dirname(journal));
  // Nothing takes its proper name until all of it is on the disk.
  const staging = mkdtempSync(join(folder, 'unfinished-'));
  try {
    const withAccounts = existsSync(accounts);
    if (withAccounts) copyAccounts(accounts, accountsFile(staging));
    copyJournal(journal, journalFile(staging));
    const names = [...(withAccounts ? [accounts] : []), journalFile(staging)].map((file) => basename(file));
    const movedTo = moveAside(folder, names);
    for (const name of names) renameSync(join(staging, name), join(folder, name));
    syncFolder(folder);
    return movedTo;
  } finally {
    rmSync(staging, { recursive: true });
  }
}

function copyJournal(from: string, to: string): void {
  const store = Store.openToRead(from, JOURNAL_FORMAT);
  try {
    store.copyTo(to);
  } catch (error) {
    throw StoreError.from(error, from, JOURNAL_FORMAT.name, 'copied');
  } finally {
    store.close();
  }
}

/** A store's last commits may be in its WAL, which must go with it and never meet its successor. */
function moveAside(folder: string, stores: string[]): string | undefined {
  const names = stores
    .flatMap((name) => ['', '-wal', '-shm', '-journal'].map((suffix) => name + suffix))
    .filter((name) => existsSync(join(folder, name)));
  if (names.length === 0) return undefined;
  const aside = mkdtempSync(join(folder, `replaced-${new Date().toISOString().slice(0, 10)}-`));
  for (const name of names) renameSync(join(folder, name), join(aside, name));
  syncFolder(aside);
  return aside;
}

/** Any other trouble with the journal is what a restore is for, or is met in the copying. */
function refuseNewer(file: string): void {
  try {
    Store.openToRead(file, JOURNAL_FORMAT).close();
  } catch (error) {
    if (error instanceof StoreError && error.trouble === 'newer') throw error;
  }
}

function syncFolder(folder: string): void {
  if (process.platform === 'win32') return;
  const handle = openSync(folder, 'r');
  try {
    fsyncSync(handle);
  } finally {
    closeSync(handle);
  }
}

async function onDisk<T>(folder: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError || error instanceof StoreError ? error : cannotWrite(folder, error);
  }
}
