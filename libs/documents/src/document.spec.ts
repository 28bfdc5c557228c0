import * as z from 'zod';
import { MAX_DOCUMENT_BYTES, readDocument } from './read';

const Schema = z.strictObject({
  format: z.int(),
  lengthFt: z.number().optional(),
  name: z.string().optional(),
  tripStop: z.boolean().optional(),
  list: z.array(z.enum(['normal', 'reverse'])).default([]),
});
const read = (content: string | Buffer) =>
  readDocument({ file: 'f.yaml', bytes: Buffer.from(content) }, Schema, 1);

it('respells keys, words, numbers and yes or no, and leaves text alone', () => {
  expect(
    read('FORMAT: "1"\nlengthft: " 2.5"\nName: Yes\ntripstop: Yes\nlist: [Normal, REVERSE]').value,
  ).toEqual({
    format: 1,
    lengthFt: 2.5,
    name: 'Yes',
    tripStop: true,
    list: ['normal', 'reverse'],
  });
});

it.each([
  ['UTF-16 with no mark', Buffer.from('format: 1\nname: Zoë\n', 'utf16le')],
  ['an accent saved apart from its letter', 'format: 1\nname: Zoe\u0308\n'],
  ['old Mac line ends', 'format: 1\rname: Zoë\r'],
  ['document markers and blank lines', '\n\n---\nformat: 1\n\nname: Zoë\nlist:\n---\n'],
  ['JSON', '{"format": 1, "name": "Zoë"}'],
])('reads %s', (_what, content) => {
  expect(read(content).value).toEqual({ format: 1, name: 'Zoë', list: [] });
});

const bomb = Array.from({ length: 12 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`).join(
  '\n',
);

it.each([
  ['nothing', '# only a note\n', /f.yaml: The file is empty/],
  ['a code page', Buffer.from('format: 1\nname: Zoë\n', 'latin1'), /f.yaml:2: .*Save the file as UTF-8/],
  ['binary data', Buffer.from([80, 75, 3, 4, 0, 0]), /not a text file/],
  ['a title row', 'My territory\nformat: 1\n', /f.yaml:1: .*start a title or a note with #/],
  ['semicolons in a mapping', '{format: 1; name: a}\n', /f.yaml:1: .*Semicolons separate nothing/],
  ['semicolons in a list', 'format: 1\nlist: [normal; reverse]\n', /f.yaml:2: .*Semicolons separate nothing/],
  ['a semicolon after a line', 'format: 1;\n', /f.yaml:1: .*Semicolons separate nothing/],
  ['endless aliases', `a: &a 1\nb: [${'*a,'.repeat(100_000)}]`, /more than 1000 aliases/],
  ['a long text repeated', `a: &a ${'x'.repeat(100_000)}\nb: [${'*a,'.repeat(900)}]`, /An alias/],
  ['tabs', 'format: 1\nlist:\n\t- normal\n', /f.yaml:3: .*Indent with spaces/],
  ['a code fence', '```yaml\nformat: 1\n```\n', /f.yaml:1: This is a Markdown code fence/],
  ['a key twice', 'format: 1\nname: a\nname: b\n', /f.yaml:3: This key is given twice/],
  ['a key twice in two spellings', 'format: 1\nname: a\nNAME: b\n', /f.yaml:3: "NAME" is not a key/],
  ['two documents', 'format: 1\n---\nformat: 1\n', /f.yaml:2: A second document/],
  ['a list', '- 1\n', /The file is a list. Make it a mapping/],
  ['a newer format', 'format: 2\nnovelty: 1\n', /^f.yaml:1: The file is in format 2.*Upgrade Highball.$/],
  ['too much', Buffer.alloc(MAX_DOCUMENT_BYTES + 1, 'a'), /larger than 4 MB/],
  ['endless brackets', '['.repeat(1_000_000), /nested more than 32 deep/],
  ['endless dashes', '- '.repeat(100_000), /nested more than 32 deep/],
  ['an alias bomb', `a0: &a0 [x]\n${bomb}`, /An alias/],
  ['an alias that contains itself', 'list: &a [*a]', /An alias/],
])('refuses %s', (_what, content, message) => {
  expect(() => read(content)).toThrow(message);
});

it('reports every mistake at once, in the order of the file', () => {
  expect(() => read('lenghtFt: 1\nlist:\n  - normal\n  - revers\n')).toThrow(
    [
      'f.yaml:1: "lenghtFt" is not a key that belongs here. Did you mean lengthFt?',
      'f.yaml:1: "format" is missing. Add it.',
      'f.yaml:4: "list, item 2" cannot be "revers". Did you mean reverse?',
    ].join('\n'),
  );
});
