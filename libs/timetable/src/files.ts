import { InputError } from '@highball/documents';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { StreamSource } from './text';

export function unreadable(file: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { code, message } = error as NodeJS.ErrnoException;
  return code === 'ENOENT'
    ? new InputError({ file, message: 'There is no such file.', mend: 'Check the path.' })
    : new InputError({
        file,
        message: `It cannot be read (${message}).`,
        mend: 'Check that it is the right file, and whole.',
      });
}

export async function* chunksOf(file: string, open: () => Promise<AsyncIterable<Uint8Array>>) {
  try {
    yield* await open();
  } catch (error) {
    throw unreadable(file, error);
  }
}

export function fileSource(file: string, maxBytes: number): StreamSource {
  const open = async () => {
    const found = await stat(file);
    if (!found.isFile())
      throw new InputError({ file, message: 'This is not a file.', mend: 'Check the path.' });
    limitSize(file, found.size, maxBytes);
    return createReadStream(file);
  };
  return { file, open: () => chunksOf(file, open) };
}

export function limitSize(file: string, bytes: number, maxBytes: number): void {
  const message = `The file is larger than ${maxBytes / 2 ** 20} MiB.`;
  if (bytes > maxBytes)
    throw new InputError({ file, message, mend: 'Check that it is the right file, or cut it down.' });
}
