import { verifyJournal, verifyShiftFile, type Head, type KeptHead, type Verdict } from '@highball/archive';
import { InputError } from '@highball/documents';
import type { KeptJournal } from '@highball/journal';
import { InvalidArgumentError } from 'commander';
import { count, EXIT, printJson } from '../output';
import { locate, locateAll } from './source';

const PROGRESS_EVERY = 50_000;

export function keptHead(text: string): KeptHead {
  const [, seq, hash] = /^(?:(\d{1,15}):)?([0-9a-f]{64})$/.exec(text.trim().toLowerCase()) ?? [];
  if (hash === undefined)
    throw new InvalidArgumentError('Give SEQ:HASH as `log verify` printed it, or the 64 hex digits alone.');
  return { hash, ...(seq !== undefined && { seq: Number(seq) }) };
}

export const showHead = ({ seq, hash }: Head) => `${seq}:${hash}`;

/** With progress on a terminal. */
export function checkJournal(file: string, kept?: KeptHead): Verdict {
  if (!process.stderr.isTTY) return verifyJournal(file, kept);
  try {
    return verifyJournal(file, kept, (seq) => {
      if (seq % PROGRESS_EVERY === 0) process.stderr.write(`\rChecked ${seq} events`);
    });
  } finally {
    process.stderr.write('\r\x1b[K');
  }
}

export interface Finding extends KeptJournal {
  verdict: Verdict;
}

export async function verify(
  path: string,
  flags: { territory?: string; head?: KeptHead; seal?: KeptHead; json?: true },
): Promise<void> {
  const { territory, head, seal } = flags;
  const findings: Finding[] = [];
  // A head is one journal's.
  for (const source of head ? [locate(path, territory)] : locateAll(path, territory)) {
    const { kind, file } = source;
    if (seal && kind !== 'shift')
      throw new InputError({
        file,
        message: 'Only a shift file has a seal.',
        mend: 'Use --head for a journal.',
      });
    let verdict = kind === 'shift' ? await verifyShiftFile(file, head) : checkJournal(file, head);
    if (verdict.ok && seal && verdict.seal !== seal.hash)
      verdict = {
        ok: false,
        message: 'This is not the kept seal: the file has been rewritten, or is another.',
      };
    findings.push({ ...source, verdict });
  }
  report(findings, flags.json, head ? ['The kept head is in the chain.'] : []);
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
