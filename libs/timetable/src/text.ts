// Text of any length, a piece at a time, however an editor has saved it.
import { encodingOf, InputError } from '@highball/documents';

export const MAX_LINE_LENGTH = 16_384;

export interface StreamSource {
  /** The name to show in messages. */
  file: string;
  open(): AsyncIterable<Uint8Array>;
}

/** The file in pieces that end with whole lines, and with `\n` for every kind of line end. */
export async function* textOf(source: StreamSource): AsyncGenerator<string, void> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let [line, rest] = [1, ''];
  const refuse = (message: string, mend: string, at = line) =>
    new InputError({ file: source.file, line: at, message, mend });
  const tooLong = () =>
    refuse(`A line may have at most ${MAX_LINE_LENGTH} characters.`, 'Check that it is the right file.');
  const checked = (raw: string) => {
    const text = raw.replace(/\r\r?\n|\r/g, '\n').replaceAll('\uFEFF', '');
    // The decoder puts U+FFFD for what it cannot read. A guess at the code page would change names silently.
    const bad = text.includes('\0') ? text.indexOf('\0') : text.indexOf('\uFFFD');
    for (let from = 0, to = text.indexOf('\n'); to >= 0; from = to + 1, to = text.indexOf('\n', from)) {
      if (bad >= 0 && bad < to) throw refuse('This line is not valid text.', 'Save the file as UTF-8 CSV.');
      if (to - from > MAX_LINE_LENGTH) throw tooLong();
      line++;
    }
    return text;
  };
  for await (const bytes of source.open()) {
    decoder ??= new TextDecoder(encodingOf(bytes));
    const text = rest + decoder.decode(bytes, { stream: true });
    // A CR at the very end may be half of a CRLF.
    const end = text.lastIndexOf('\n') + 1 || text.slice(0, -1).lastIndexOf('\r') + 1;
    rest = text.slice(end);
    if (end > 0) yield checked(text.slice(0, end));
    if (rest.length > MAX_LINE_LENGTH) throw tooLong();
  }
  yield checked(`${rest}${decoder?.decode() ?? ''}\n`);
}
