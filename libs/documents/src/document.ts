import { isMap, isNode, isScalar, isSeq } from 'yaml';
import * as z from 'zod';
import { decodeText } from './decode';
import { explainIssue } from './issues';
import { parseYaml, type Parsed } from './parse';
import { InputError, type Problem } from './problem';
import { isRecord, respell } from './respell';
import { matchName, suggest } from './suggest';

export const MAX_DOCUMENT_BYTES = 4 * 1024 * 1024;
const MAX_PROBLEMS = 100;

export type Path = readonly PropertyKey[];

export interface Source {
  /** The name to show in messages. */
  file: string;
  bytes: Uint8Array;
}

/** A user's YAML file whose shape has been checked. Later checks report against it, and so get line numbers. */
export class Document<T> {
  private readonly problems: Problem[] = [];

  constructor(
    readonly file: string,
    readonly value: T,
    private readonly parsed: Parsed,
  ) {}

  report(path: Path, message: string, mend: string): void {
    if (this.problems.length >= MAX_PROBLEMS) return;
    const problem = { file: this.file, line: this.lineOf(path), message, mend };
    if (!this.problems.some((seen) => seen.line === problem.line && seen.message === message)) {
      this.problems.push(problem);
    }
  }

  /** The known name that `typed` spells. If there is none, reports that and gives `typed` back. */
  resolve(path: Path, typed: string, known: readonly string[], kind: string): string {
    const name = matchName(typed, known);
    if (name === undefined)
      this.report(path, `There is no ${kind} ${JSON.stringify(typed)}.`, suggest(typed, known));
    return name ?? typed;
  }

  /** Throws all that has been reported so far, in the order of the file. */
  failOnProblems(): void {
    if (this.problems.length > 0)
      throw new InputError(this.problems.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)));
  }

  /** The line of the deepest part of `path` that the file has. */
  lineOf(path: Path): number {
    let node: unknown = this.parsed.yaml.contents;
    let mark = node;
    for (const part of path) {
      if (isSeq(node) && typeof part === 'number' && part in node.items) {
        mark = node = node.items[part];
      } else if (isMap(node)) {
        const keys = node.items.map(({ key }) => (isScalar(key) ? String(key.value) : ''));
        const pair = node.items[keys.indexOf(matchName(String(part), keys) ?? '\0')];
        if (!pair) break;
        [mark, node] = [pair.key, pair.value];
      } else break;
    }
    return this.parsed.lineAt(isNode(mark) ? (mark.range?.[0] ?? 0) : 0);
  }
}

/** Reads YAML (and so JSON) against a schema. `newestFormat` is the highest `format` that this version knows. */
export function readDocument<T>(
  { file, bytes }: Source,
  schema: z.ZodType<T>,
  newestFormat: number,
): Document<T> {
  if (bytes.length > MAX_DOCUMENT_BYTES) {
    const message = `The file is larger than ${MAX_DOCUMENT_BYTES / 1024 / 1024} MB.`;
    throw new InputError({ file, message, mend: 'Check that it is the right file, or split it.' });
  }
  const parsed = parseYaml(decodeText(bytes, file), file);
  const shape = z.toJSONSchema(schema, { io: 'input' });
  const draft = new Document(file, respell(plainValueOf(parsed, file), [shape]), parsed);

  // Checked first, as a newer file would otherwise be blamed for each new key in it.
  const format = isRecord(draft.value) ? draft.value['format'] : undefined;
  if (typeof format === 'number' && format > newestFormat) {
    const message = `The file is in format ${format}, and this version reads up to ${newestFormat}.`;
    draft.report(['format'], message, 'Upgrade Highball.');
    draft.failOnProblems();
  }
  const result = schema.safeParse(draft.value);
  for (const issue of result.error?.issues.slice(0, MAX_PROBLEMS) ?? []) {
    for (const { path, message, mend } of explainIssue(issue, draft.value, shape))
      draft.report(path, message, mend);
  }
  draft.failOnProblems();
  return new Document(file, result.data as T, parsed);
}

function plainValueOf({ yaml }: Parsed, file: string): unknown {
  try {
    // The round trip refuses an alias that contains itself.
    return JSON.parse(JSON.stringify(yaml.toJS({ maxAliasCount: 1000 })));
  } catch {
    const message = 'An alias (*name) here is undefined, contains itself or is used too often.';
    throw new InputError({ file, message, mend: 'Write the values out in full.' });
  }
}
