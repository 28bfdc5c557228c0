// A backup is a folder like a data folder, so that every `log` command reads it.
import type { KeptHead } from '@highball/archive';
import { InputError } from '@highball/documents';
import {
  foldersFor,
  JOURNAL_FORMAT,
  journalFile,
  journalsIn,
  legibleTerritoryOf,
  Store,
  StoreError,
  type KeptJournal,
} from '@highball/journal';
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
  statSync,
} from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { cannotWrite } from './export';
import { locate, locateJournals } from './source';
import { allIntact, checkJournal, report } from './verify';

// Loaded only when needed, as NestJS would slow down every other command.
export const office = () => import('@highball/office');

interface Flags {
  data: string;
  territory?: string;
  json?: true;
}

/** A journal, and the file that its copy is to be. */
interface Copy extends KeptJournal {
  to: string;
}

const folderAt = (path: string) => (statSync(path).isDirectory() ? path : dirname(path));

export function makeEmptyFolder(out: string): void {
  mkdirSync(out, { recursive: true, mode: 0o700 });
  if (readdirSync(out).length > 0) throw cannotWrite(out, { code: 'EEXIST' });
}

export async function backUp({ data, territory, out, json }: Flags & { out: string }): Promise<void> {
  const sources = locateJournals(data, territory);
  for (const { file } of sources) refuseNewer(file);
  const copies = sources.map((source) => ({
    ...source,
    to: sources.length > 1 ? join(out, relative(data, source.file)) : journalFile(out),
  }));
  const { accountsFile } = await office();
  await onDisk(out, () => {
    makeEmptyFolder(out);
    return copyInto(out, copies, accountsFile(folderAt(data)));
  });
  const findings = copies.map((copy) => ({ ...copy, file: copy.to, verdict: checkJournal(copy.to) }));
  report(findings, json, [`Backed up ${data} to ${out}.`]);
  if (!allIntact(findings)) console.error('The copy is kept as evidence. `log restore` will not take it.');
}

export async function restore(flags: Flags & { from: string; head?: KeptHead }): Promise<void> {
  const { data, territory, from, head, json } = flags;
  refuseInnerFolder(data);
  // A head is one journal's.
  if (head) locate(from, territory);
  const sources = locateJournals(from, territory);
  for (const { file } of journalsIn(data)) refuseNewer(file);
  const findings = sources.map((source) => ({ ...source, verdict: checkJournal(source.file, head) }));
  if (!allIntact(findings)) {
    report(findings, json, []);
    console.error('Nothing was restored.');
    return;
  }
  const { accountsFile, lockDataFolder, prepareDataFolder } = await office();
  prepareDataFolder(data);
  const unlock = lockDataFolder(data);
  try {
    // Each replaces the journal of its own territory, wherever this folder keeps that.
    const ids = findings.map((each) => each.territory ?? '');
    const folders = foldersFor(data, ids, legibleTerritoryOf);
    const copies = findings.map((each, index) => ({
      ...each,
      to: journalFile(each.territory === undefined ? data : (folders[index] ?? data)),
    }));
    // The accounts are every territory's, so one territory's restore leaves them as they are.
    const keepsAccounts = territory !== undefined && existsSync(accountsFile(data));
    const accounts = keepsAccounts ? undefined : accountsFile(folderAt(from));
    const movedTo = await onDisk(data, () => copyInto(data, copies, accounts));
    const aside = movedTo === undefined ? [] : [`What it replaced is in ${movedTo}.`];
    const restored = copies.map((copy) => ({ ...copy, file: copy.to }));
    report(restored, json, [`Restored from ${from}.`, ...aside], { movedTo });
  } finally {
    unlock();
  }
}

/** The lock is at the top, so from further in a journal could be swapped under a running office. */
export function refuseInnerFolder(data: string): void {
  const folder = resolve(data);
  const top = dirname(dirname(folder));
  if (basename(dirname(folder)) !== 'territories' || !existsSync(join(top, 'office.lock'))) return;
  throw new InputError({
    file: data,
    message: "This is one territory's part of a data folder.",
    mend: `Give --data ${top} --territory ${basename(folder)}.`,
  });
}

/** Copies journals, and the accounts if there are any. Gives the folder to which those replaced have gone. */
async function copyInto(folder: string, copies: Copy[], accounts?: string): Promise<string | undefined> {
  const { accountsFile, copyAccounts } = await office();
  // Nothing takes its proper name until all of it is on the disk.
  const staging = mkdtempSync(join(folder, 'unfinished-'));
  try {
    const names = copies.map(({ to }) => relative(folder, to));
    if (accounts !== undefined && existsSync(accounts)) {
      copyAccounts(accounts, accountsFile(staging));
      names.push(accountsFile(''));
    }
    for (const { file, to } of copies) copyJournal(file, withFolder(join(staging, relative(folder, to))));
    const movedTo = moveAside(folder, names);
    move(names, staging, folder);
    return movedTo;
  } finally {
    rmSync(staging, { recursive: true });
  }
}

export function withFolder(file: string): string {
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  return file;
}

export function move(names: string[], from: string, to: string): void {
  for (const name of names) renameSync(join(from, name), withFolder(join(to, name)));
  const touched = names.flatMap((name) => [dirname(name), dirname(dirname(name)), '.']);
  for (const each of new Set(touched)) syncFolder(join(to, each));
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
  move(names, folder, aside);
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

export async function onDisk<T>(folder: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError || error instanceof StoreError ? error : cannotWrite(folder, error);
  }
}
