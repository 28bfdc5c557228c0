import {
  verifyInDatabase,
  verifyJournal,
  verifyShiftFile,
  type Head,
  type KeptHead,
  type Verdict,
} from '@highball/archive';
import { InputError } from '@highball/documents';
import type { Database, KeptJournal } from '@highball/journal';
import { InvalidArgumentError } from 'commander';
import { count, EXIT, printJson } from '../output';
import { territoriesIn, territoryIn, withDatabase } from './database';
import { locate, locateAll } from './source';

const PROGRESS_EVERY = 50_000;

export function keptHead(text: string): KeptHead {
  const [, seq, hash] = /^(?:(\d{1,15}):)?([0-9a-f]{64})$/.exec(text.trim().toLowerCase()) ?? [];
  if (hash === undefined)
    throw new InvalidArgumentError('Give SEQ:HASH as `log verify` printed it, or the 64 hex digits alone.');
  return { hash, ...(seq !== undefined && { seq: Number(seq) }) };
}

export const showHead = ({ seq, hash }: Head) => `${seq}:${hash}`;

type OnEvent = (seq: number) => void;

const counter =
  (done: string): OnEvent =>
  (seq) => {
    if (process.stderr.isTTY && seq % PROGRESS_EVERY === 0) process.stderr.write(`\r${done} ${seq} events`);
  };

function clearCounter(): void {
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
}

/** Counts the events on a terminal. */
export const progress = <T>(done: string, work: (onEvent: OnEvent) => Promise<T>) =>
  work(counter(done)).finally(clearCounter);

/** With progress on a terminal. */
export function checkJournal(file: string, kept?: KeptHead): Verdict {
  try {
    return verifyJournal(file, kept, counter('Checked'));
  } finally {
    clearCounter();
  }
}

export async function checkInDatabase(
  database: Database,
  territory: string,
  kept?: KeptHead,
): Promise<Finding> {
  const verdict = await database.longTransaction('snapshot', (session) =>
    progress('Checked', (onEvent) => verifyInDatabase(session, territory, kept, onEvent)),
  );
  return { file: database.name, territory, verdict };
}

export interface Finding extends KeptJournal {
  verdict: Verdict;
}

export interface VerifyFlags {
  territory?: string;
  head?: KeptHead;
  seal?: KeptHead;
  json?: true;
}

const NO_SEAL = { message: 'Only a shift file has a seal.', mend: 'Use --head for a journal.' };
const notesOn = (head?: KeptHead) => (head ? ['The kept head is in the chain.'] : []);

export async function verifyDatabase(
  url: string,
  { territory, head, seal, json }: VerifyFlags,
): Promise<void> {
  if (seal) throw new InputError(NO_SEAL);
  await withDatabase(url, async (database) => {
    const ids = head ? [await territoryIn(database, territory)] : await territoriesIn(database, territory);
    const findings: Finding[] = [];
    for (const id of ids) findings.push(await checkInDatabase(database, id, head));
    report(findings, json, notesOn(head));
  });
}

export async function verify(path: string, flags: VerifyFlags): Promise<void> {
  const { territory, head, seal } = flags;
  const findings: Finding[] = [];
  // A head is one journal's.
  for (const source of head ? [locate(path, territory)] : locateAll(path, territory)) {
    const { kind, file } = source;
    if (seal && kind !== 'shift') throw new InputError({ file, ...NO_SEAL });
    let verdict = kind === 'shift' ? await verifyShiftFile(file, head) : checkJournal(file, head);
    if (verdict.ok && seal && verdict.seal !== seal.hash)
      verdict = {
        ok: false,
        message: 'This is not the kept seal: the file has been rewritten, or is another.',
      };
    findings.push({ ...source, verdict });
  }
  report(findings, flags.json, notesOn(head));
}

export const allIntact = (findings: Finding[]) => findings.every(({ verdict }) => verdict.ok);

/** `notes` are for a reader, and `details` for a script. */
export function report(findings: Finding[], json: boolean | undefined, notes: string[], details = {}): void {
  const ok = allIntact(findings);
  process.exitCode = ok ? EXIT.ok : EXIT.checkFailed;
  const several = findings.length > 1;
  if (json) {
    const journals = findings.map(({ file, territory, verdict }) => ({ file, territory, ...verdict }));
    printJson({ ...(several ? { ok, journals } : journals[0]), ...details });
    return;
  }
  const lines = findings.flatMap(({ file, territory, verdict }) => {
    const name = several && territory !== undefined ? `${file} (${territory})` : file;
    if (!verdict.ok) return [`${name}: NOT INTACT. ${verdict.message}`];
    return [
      `${name}: intact, ${count(verdict.events, 'event')}.`,
      ...(several ? [] : notes),
      `Head: ${showHead(verdict.head)}`,
      ...(verdict.seal === undefined ? [] : [`Seal: ${verdict.seal}`]),
    ];
  });
  console.log([...lines, ...(several && ok ? notes : [])].join('\n'));
}
