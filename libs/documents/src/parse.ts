import { Composer, Lexer, LineCounter, Parser, type CST, type Document as Yaml } from 'yaml';
import { InputError } from './problem';
import { NO_SEMICOLONS } from './suggest';

const MAX_NESTING = 32;
const MAX_ALIASES = 1000;
const MAX_SYNTAX_ERRORS = 5;

const USUAL_SLIPS = [
  { pattern: /^ *\t/m, message: 'This line is indented with a tab.', mend: 'Indent with spaces.' },
  { pattern: /^```/m, message: 'This is a Markdown code fence.', mend: 'Remove the lines with backticks.' },
  {
    pattern: /^[^\s#:{}[\]%-][^:\n]*$/m,
    message: 'This line is no "key: value".',
    mend: 'Remove it, or start a title or a note with #.',
  },
];
const GENERAL_MEND = 'Check the indentation, quotes and brackets here; start a title or a note with #.';

export interface Parsed {
  yaml: Yaml;
  lineAt: (offset: number) => number;
}

export function parseYaml(text: string, file: string): Parsed {
  const lines = new LineCounter();
  const lineAt = (offset: number) => lines.linePos(offset).line;
  const documents = [
    ...new Composer({ logLevel: 'silent', uniqueKeys: false }).compose(tokenize(text, file, lines)),
  ];
  // One slip makes the parser stumble again and again along its line.
  const errors = documents
    .flatMap((document) => document.errors)
    .filter(({ pos }, index, all) => index === 0 || lineAt(pos[0]) !== lineAt(all[index - 1]?.pos[0] ?? 0))
    .slice(0, MAX_SYNTAX_ERRORS);
  // A tab or a code fence makes the parser complain of something else, often lines later.
  for (const { pattern, message, mend } of errors.length > 0 ? USUAL_SLIPS : []) {
    const found = pattern.exec(text);
    if (found) throw new InputError({ file, line: lineAt(found.index), message, mend });
  }
  if (errors.length > 0) {
    throw new InputError(
      errors.map(({ pos, message }) => {
        const line = lineAt(pos[0]);
        const words = text.slice(lines.lineStarts[line - 1], lines.lineStarts[line]);
        const mend = /^[^#]*;/.test(words) ? NO_SEMICOLONS : GENERAL_MEND;
        return { file, line, message: `This is not valid YAML: ${message}.`, mend };
      }),
    );
  }
  const [yaml, second] = documents.filter(
    ({ contents }) => contents && contents.range[1] > contents.range[0],
  );
  if (!yaml)
    throw new InputError({
      file,
      message: 'The file is empty.',
      mend: 'Start from one of the shipped examples.',
    });
  if (second) {
    const line = lineAt(second.range[0]);
    throw new InputError({
      file,
      line,
      message: 'A second document starts here.',
      mend: 'Keep one to a file.',
    });
  }
  return { yaml, lineAt };
}

/** Token by token, so that endless nesting is refused before anything recurses into it. */
function tokenize(text: string, file: string, lines: LineCounter): CST.Token[] {
  const parser = new Parser(lines.addNewLine);
  const tokens: CST.Token[] = [];
  lines.addNewLine(0);
  let aliases = 0;
  for (const lexeme of new Lexer().lex(text)) {
    if (lexeme.startsWith('*') && ++aliases > MAX_ALIASES) {
      const message = `The file has more than ${MAX_ALIASES} aliases (*name).`;
      throw new InputError({
        file,
        line: lines.lineStarts.length,
        message,
        mend: 'Write the values out in full.',
      });
    }
    tokens.push(...parser.next(lexeme));
    if (parser.stack.length > MAX_NESTING) {
      const message = `This is nested more than ${MAX_NESTING} deep.`;
      throw new InputError({
        file,
        line: lines.lineStarts.length,
        message,
        mend: 'Look for a bracket left open.',
      });
    }
  }
  return [...tokens, ...parser.end()];
}
