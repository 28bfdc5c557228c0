import { InputError } from './problem';

const SAVE_AS_UTF8 = 'Save the file as UTF-8 text.';

/** Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, and any line ends. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    // Which code page it is in cannot be known, and a guess would change names silently.
    const line = new TextDecoder(encoding).decode(bytes).split('\uFFFD', 1)[0]?.split('\n').length;
    throw new InputError({
      file,
      line,
      message: `This line is not valid ${encoding.toUpperCase()}.`,
      mend: SAVE_AS_UTF8,
    });
  }
  if (text.includes('\0'))
    throw new InputError({ file, message: 'This is not a text file.', mend: SAVE_AS_UTF8 });
  return text
    .replace(/^\uFEFF+/, '')
    .replace(/\r+\n|\r/g, '\n')
    .replaceAll('\u00A0', ' ')
    .normalize();
}

export function encodingOf([first, second]: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}
