import type * as z from 'zod';
import { matchName } from './suggest';

export type Shape = z.core.JSONSchema.JSONSchema;

const isShape = (shape: unknown): shape is Shape => typeof shape === 'object' && shape !== null;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function alternatives(shapes: Shape[]): Shape[] {
  return shapes.flatMap((shape) => {
    const branches = shape.anyOf ?? shape.oneOf;
    return branches ? alternatives(branches) : [shape];
  });
}

/** The keys that the schema names for a mapping. */
export function keysOf(shapes: Shape[]): string[] {
  return [...new Set(alternatives(shapes).flatMap((shape) => Object.keys(shape.properties ?? {})))];
}

export function shapesAt(shapes: Shape[], key: PropertyKey): Shape[] {
  const inner = (shape: Shape): unknown => {
    if (typeof key === 'number') return shape.prefixItems?.[key] ?? shape.items;
    const named = shape.properties && Object.hasOwn(shape.properties, key);
    return named ? shape.properties?.[String(key)] : shape.additionalProperties;
  };
  return alternatives(shapes).map(inner).filter(isShape);
}

/**
 * Rewrites a value as the schema spells it, where only one reading is possible: keys and fixed words in any
 * letter case, a number where text is due or the other way round, yes and no, and keys left empty.
 */
export function respell(value: unknown, shapes: Shape[]): unknown {
  if (Array.isArray(value)) return value.map((item, index) => respell(item, shapesAt(shapes, index)));
  if (!isRecord(value)) return respellScalar(value, alternatives(shapes));
  const keys = keysOf(shapes);
  const result = new Map<string, unknown>();
  for (const [typed, item] of Object.entries(value)) {
    const known = matchName(typed, keys);
    if (known !== undefined && item === null) continue;
    // A key given twice in two spellings keeps the odd one, which the schema then refuses.
    const free = known !== undefined && !result.has(known) && !Object.hasOwn(value, known);
    const key = free ? known : typed;
    result.set(key, respell(item, shapesAt(shapes, key)));
  }
  return Object.fromEntries(result);
}

function respellScalar(value: unknown, shapes: Shape[]): unknown {
  const takes = (...types: string[]) => shapes.some(({ type }) => types.includes(String(type)));
  if (typeof value === 'number')
    return takes('string') && !takes('number', 'integer') ? String(value) : value;
  if (typeof value !== 'string') return value;
  const words = shapes
    .flatMap((shape) => shape.enum ?? [shape.const])
    .filter((word) => typeof word === 'string');
  if (takes('string')) return matchName(value, words) ?? value;
  if (takes('number', 'integer') && /^\s*-?\d+(\.\d+)?\s*$/.test(value)) return Number(value);
  if (takes('boolean') && /^(yes|true|no|false)$/i.test(value)) return /^(yes|true)$/i.test(value);
  return value;
}
