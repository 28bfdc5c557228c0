import * as z from 'zod';
import { decodeText } from './decode';
import { Document, MAX_PROBLEMS } from './document';
import { explainIssue } from './issues';
import { parseYaml } from './parse';
import { InputError } from './problem';
import { isRecord, keysOf, respell, shapesAt, type Shape } from './respell';
import { nearestName } from './suggest';
import { Tree, valueAt, type Path } from './tree';

export const MAX_DOCUMENT_BYTES = 4 * 1024 * 1024;
/** Each round mends or discards one level of the file. */
const MAX_ROUNDS = 12;

export interface Source {
  /** The name to show in messages. */
  file: string;
  bytes: Uint8Array;
}

/** Reads YAML (and so JSON) against a schema. `newestFormat` is the highest `format` that this version knows. */
export function readDocument<T>(source: Source, schema: z.ZodType<T>, newestFormat: number): Document<T> {
  const document = salvageDocument(source, schema, newestFormat);
  document.failOnProblems();
  return document;
}

/**
 * Reports what does not fit the schema and gives the rest, so that later checks can add their findings.
 * `standIns` take the place of top-level values that are lost. Throws if no whole remains.
 */
export function salvageDocument<T>(
  { file, bytes }: Source,
  schema: z.ZodType<T>,
  newestFormat: number,
  standIns: Record<string, unknown> = {},
): Document<T> {
  if (bytes.length > MAX_DOCUMENT_BYTES) {
    const message = `The file is larger than ${MAX_DOCUMENT_BYTES / 1024 / 1024} MB.`;
    throw new InputError({ file, message, mend: 'Check that it is the right file, or split it.' });
  }
  const tree = new Tree(parseYaml(decodeText(bytes, file), file), file);
  const shape = z.toJSONSchema(schema, { io: 'input' });
  const document = new Document<unknown>(file, tree, undefined);
  tree.value = respell(tree.value, [shape]);

  // Checked first, as a newer file would otherwise be blamed for each new key in it.
  const format = valueAt(tree.value, ['format']);
  if (typeof format === 'number' && format > newestFormat) {
    const message = `The file is in format ${format}, and this version reads up to ${newestFormat}.`;
    document.report(['format'], message, 'Upgrade Highball.');
    document.failOnProblems();
  }
  for (const { path, line, firstLine } of tree.repeatedKeys) {
    const message = `This key is given twice: ${JSON.stringify(path.at(-1))} is also on line ${firstLine}.`;
    document.report(path, message, 'Give each its own name, or remove one.', line);
  }

  let result = schema.safeParse(tree.value);
  for (let round = 0; round < MAX_ROUNDS && result.error; round++) {
    if (!mendMisspeltKeys(document, tree, result.error.issues, shape)) break;
    tree.value = respell(tree.value, [shape]);
    result = schema.safeParse(tree.value);
  }
  for (const issue of result.error?.issues.slice(0, MAX_PROBLEMS * 2) ?? []) {
    for (const { path, message, mend } of explainIssue(issue, tree.value, shape))
      document.report(path, message, mend);
  }
  for (let round = 0; round < MAX_ROUNDS && result.error && !document.isFull; round++) {
    if (!discardMisfits(tree, result.error.issues, standIns)) break;
    result = schema.safeParse(tree.value);
  }
  if (result.error) document.failOnProblems();
  document.value = result.data;
  return document as Document<T>;
}

/** Reads such a key as what was meant, so that it is not reported as missing too. */
function mendMisspeltKeys(document: Document<unknown>, tree: Tree, issues: z.core.$ZodIssue[], shape: Shape) {
  let mended = false;
  for (const issue of issues) {
    if (issue.code !== 'unrecognized_keys') continue;
    const parent = valueAt(tree.value, issue.path);
    const known = keysOf(issue.path.reduce(shapesAt, [shape]));
    for (const key of issue.keys) {
      const meant = document.isFull || known.includes(key) ? undefined : nearestName(key, known);
      if (meant === undefined || !isRecord(parent) || Object.hasOwn(parent, meant)) continue;
      const path = [...issue.path, key];
      document.report(
        path,
        `${JSON.stringify(key)} is not a key that belongs here.`,
        `Did you mean ${meant}?`,
      );
      tree.rename(path, meant);
      mended = true;
    }
  }
  return mended;
}

/** Takes out each wrong value, or the entry that lacks one. False if that would be the whole file. */
function discardMisfits(tree: Tree, issues: z.core.$ZodIssue[], standIns: Record<string, unknown>): boolean {
  const misfits = new Map<string, Path>();
  const found = issues.flatMap((issue) =>
    issue.code === 'unrecognized_keys' ? issue.keys.map((key) => [...issue.path, key]) : [issue.path],
  );
  for (const at of found) {
    const [missing, key] = [valueAt(tree.value, at) === undefined, String(at[0])];
    if (missing && at.length === 1 && isRecord(tree.value) && Object.hasOwn(standIns, key)) {
      tree.value[key] = standIns[key];
      continue;
    }
    const path = missing ? at.slice(0, -1) : at;
    if (path.length === 0) return false;
    misfits.set(JSON.stringify(path), path);
  }
  // The deepest and the last first, so that the other paths still hold.
  const indexOf = (path: Path) => (typeof path.at(-1) === 'number' ? Number(path.at(-1)) : 0);
  for (const path of [...misfits.values()].sort((a, b) => b.length - a.length || indexOf(b) - indexOf(a)))
    tree.discard(path);
  return true;
}
