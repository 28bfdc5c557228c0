import { verifyJournal, verifyShiftFile, type Head, type KeptHead, type Verdict } from '@highball/archive';
import { InputError } from '@highball/documents';
import { InvalidArgumentError } from 'commander';
import { count, EXIT, printJson } from '../output';
import { locate } from './source';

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

export async function verify(
  path: string,
  flags: { head?: KeptHead; seal?: KeptHead; json?: true },
): Promise<void> {
  const { kind, file } = locate(path);
  if (flags.seal && kind !== 'shift')
    throw new InputError({
      file,
      message: 'Only a shift file has a seal.',
      mend: 'Use --head for a journal.',
    });
  let verdict = kind === 'shift' ? await verifyShiftFile(file, flags.head) : checkJournal(file, flags.head);
  if (verdict.ok && flags.seal && verdict.seal !== flags.seal.hash)
    verdict = {
      ok: false,
      message: 'This is not the kept seal: the file has been rewritten, or is another.',
    };
  report(file, verdict, flags.json, flags.head ? ['The kept head is in the chain.'] : []);
}

/** `notes` are for a reader, and `details` for a script. */
export function report(
  file: string,
  verdict: Verdict,
  json: boolean | undefined,
  notes: string[],
  details = {},
): void {
  process.exitCode = verdict.ok ? EXIT.ok : EXIT.checkFailed;
  if (json) {
    printJson({ file, ...verdict, ...details });
  } else if (verdict.ok) {
    const seal = verdict.seal === undefined ? [] : [`Seal: ${verdict.seal}`];
    const intact = `${file}: intact, ${count(verdict.events, 'event')}.`;
    console.log([intact, ...notes, `Head: ${showHead(verdict.head)}`, ...seal].join('\n'));
  } else {
    console.log(`${file}: NOT INTACT. ${verdict.message}`);
  }
}
