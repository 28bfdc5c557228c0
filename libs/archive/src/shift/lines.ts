import { encodingOf, InputError } from '@highball/documents';
import { createReadStream } from 'node:fs';
import { TextDecoder } from 'node:util';
import { MAX_LINE_LENGTH, MAX_SHIFT_BYTES } from './format';

/** The lines of a file, without what mail and editors add: another encoding, other line ends, blank lines. */
export async function* linesIn(file: string): AsyncGenerator<string> {
  let rest = '';
  for await (const text of textOf(file)) {
    const [first = '', ...others] = text.split(/[\r\n]/);
    const lines = [rest + first, ...others];
    rest = lines.pop() ?? '';
    if (rest.length > MAX_LINE_LENGTH) throw tooLarge(file, `a line of over ${MAX_LINE_LENGTH / 2 ** 20} MB`);
    yield* lines.map((line) => line.trim()).filter(Boolean);
  }
  if (rest.trim()) yield rest.trim();
}

async function* textOf(file: string): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let size = 0;
  try {
    for await (const bytes of createReadStream(file) as AsyncIterable<Buffer>) {
      size += bytes.length;
      if (size > MAX_SHIFT_BYTES) throw tooLarge(file, `over ${MAX_SHIFT_BYTES / 2 ** 30} GB`);
      decoder ??= new TextDecoder(encodingOf(bytes));
      yield decoder.decode(bytes, { stream: true });
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = 'error' } = error as NodeJS.ErrnoException;
    const message = code === 'ENOENT' ? 'There is no such file.' : `This cannot be read as a file (${code}).`;
    throw new InputError({ file, message, mend: 'Give the path of a shift file.' });
  }
}

const tooLarge = (file: string, what: string) =>
  new InputError({ file, message: `No shift file has ${what}.`, mend: 'Check that it is the right file.' });
