/** The items under each key that they have, so that nothing needs to search a whole territory twice. */
export function indexBy<T, Key>(items: Iterable<T>, keysOf: (item: T) => Iterable<Key>): (key: Key) => T[] {
  const index = new Map<Key, T[]>();
  for (const item of items) {
    for (const key of new Set(keysOf(item))) {
      const group = index.get(key);
      if (group) group.push(item);
      else index.set(key, [item]);
    }
  }
  return (key) => index.get(key) ?? [];
}

/** Puts some of `all` back into its order, each once. */
export function inOrderOf<T>(all: readonly T[]): (some: Iterable<T>) => T[] {
  const ranks = new Map(all.map((item, rank) => [item, rank]));
  return (some) => [...new Set(some)].sort((one, other) => (ranks.get(one) ?? 0) - (ranks.get(other) ?? 0));
}
