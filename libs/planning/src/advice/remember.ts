import type { Territory } from '@highball/territory';

const MOST_KEPT = 20_000;
const shelves = new WeakMap<Territory, Map<string, unknown>>();

/** Keeps what depends on nothing but the territory and the key. */
export function remember<Value>(territory: Territory, key: unknown[], make: () => Value): Value {
  const shelf = shelves.get(territory) ?? new Map<string, unknown>();
  shelves.set(territory, shelf);
  const name = JSON.stringify(key);
  if (shelf.has(name)) return shelf.get(name) as Value;
  const value = make();
  if (shelf.size >= MOST_KEPT) shelf.clear();
  shelf.set(name, value);
  return value;
}
