import type * as z from 'zod';
import { isRecord, keysOf, shapesAt, type Shape } from './respell';
import { NO_SEMICOLONS, suggest } from './suggest';
import { valueAt } from './tree';

export interface Finding {
  path: PropertyKey[];
  message: string;
  mend: string;
}

const KINDS: Record<string, string> = {
  object: 'a mapping of keys to values',
  record: 'a mapping of keys to values',
  array: 'a list',
  tuple: 'a list',
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
};

/** Puts what the schema found into a user's words. */
export function explainIssue(issue: z.core.$ZodIssue, root: unknown, shape: Shape): Finding[] {
  const { path } = issue;
  const value = valueAt(root, path);
  const name = path.length > 0 ? `"${nameOf(path)}"` : 'The file';
  const found = (message: string, mend: string) => [{ path, message, mend }];

  if (issue.code === 'unrecognized_keys') {
    const known = keysOf(path.reduce(shapesAt, [shape]));
    return issue.keys.map((key) => ({
      path: [...path, key],
      message: `${show(key)} is not a key that belongs here.`,
      mend: known.includes(key) ? 'Remove it.' : suggest(key, known),
    }));
  }
  if (value === undefined) return found(`${name} is missing.`, 'Add it.');
  const joined = [value].flat().find((item) => typeof item === 'string' && item.includes(';'));
  if (joined !== undefined) return found(`${name} cannot be ${show(joined)}.`, NO_SEMICOLONS);
  switch (issue.code) {
    case 'invalid_type':
      return found(`${name} is ${show(value)}.`, `Make it ${KINDS[issue.expected] ?? issue.expected}.`);
    case 'invalid_value':
      return found(
        `${name} cannot be ${show(value)}.`,
        suggest(show(value).replaceAll('"', ''), issue.values.map(String)),
      );
    case 'too_small':
    case 'too_big':
      return found(`${name} is out of range.`, `${issue.message.replace(/^.*?: e/, 'E')}.`);
    case 'invalid_union': {
      // Where only one of the forms is a list or mapping as the value is, the fault lies within it.
      const [within, ...others] = issue.errors.filter((errors) =>
        errors.every((each) => each.path.length > 0),
      );
      if (within && others.length === 0)
        return within.flatMap((each) =>
          explainIssue({ ...each, path: [...path, ...each.path] }, root, shape),
        );
      const words = path.reduce(shapesAt, [shape]).flatMap((option) => option.enum ?? option.const ?? []);
      const mend =
        words.length > 0 ? suggest(show(value).replaceAll('"', ''), words.map(String)) : `${issue.message}.`;
      return found(`${name} cannot be ${show(value)}.`, mend);
    }
    case 'invalid_key':
      return found(
        `${show(path.at(-1))} cannot be a key here.`,
        `${issue.issues[0]?.message ?? issue.message}.`,
      );
    default:
      return found(`${name} cannot be ${show(value)}.`, `${issue.message}.`);
  }
}

function nameOf(path: PropertyKey[]): string {
  const key = path.findLast((part) => typeof part === 'string');
  const last = path.at(-1);
  return typeof last === 'number' ? `${key ?? 'list'}, item ${last + 1}` : String(key);
}

function show(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (isRecord(value)) return 'a mapping';
  if (value === null) return 'empty';
  const text = typeof value === 'number' ? String(value) : JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}
