import { decodeText, InputError } from '@highball/documents';
import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';

const MAX_INPUT_BYTES = 8192;

export function readPassword(): Promise<string> {
  return process.stdin.isTTY ? askTwice() : firstLine();
}

async function firstLine(): Promise<string> {
  let bytes = Buffer.alloc(0);
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > MAX_INPUT_BYTES)
      throw new InputError({
        file: 'standard input',
        message: 'This is too long for a password.',
        mend: 'Give it on one line.',
      });
    if (bytes.includes('\n')) break;
  }
  return decodeText(bytes, 'standard input').split('\n', 1)[0] ?? '';
}

async function askTwice(): Promise<string> {
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: unseen, terminal: true });
  terminal.on('SIGINT', () => process.exit(130));
  const ask = async (prompt: string) => {
    process.stderr.write(prompt);
    const answer = await terminal.question('');
    process.stderr.write('\n');
    return answer;
  };
  try {
    const password = await ask('Password: ');
    if (password === (await ask('Again: '))) return password;
    throw new InputError({ message: 'The two passwords differ.', mend: 'Run the command again.' });
  } finally {
    terminal.close();
  }
}
