import { isMap, isNode, isPair, isScalar, isSeq, visit, type Pair, type YAMLMap } from 'yaml';
import type { Parsed } from './parse';
import { InputError } from './problem';
import { isRecord } from './respell';

export type Path = readonly PropertyKey[];

/** With its aliases written out: a file without any stays well within both. */
const MAX_EXPANDED = { depth: 40, characters: 6 * 1024 * 1024 };

const keyText = ({ key }: Pair) => (isScalar(key) ? String(key.value) : '');

export const valueAt = (root: unknown, path: Path): unknown =>
  path.reduce<unknown>(
    (at, key) =>
      typeof at === 'object' && at !== null && Object.hasOwn(at, key) ? Reflect.get(at, key) : undefined,
    root,
  );

/** A file's plain value beside its syntax tree. An edit changes both, so that every path keeps its line. */
export class Tree {
  value: unknown;
  readonly discarded: { path: Path; value: unknown }[] = [];
  /** The first of each stands. */
  readonly repeatedKeys: { path: Path; line: number; firstLine: number }[] = [];
  private characters = 0;
  private readonly indexes = new WeakMap<YAMLMap, Map<string, Pair>>();

  constructor(
    private readonly parsed: Parsed,
    private readonly file: string,
  ) {
    // The parser's own search for repeated keys is quadratic.
    visit(parsed.yaml, { Map: (_key, map, above) => this.dropRepeatedKeys(map, above) });
    this.value = this.plain(parsed.yaml.contents);
  }

  lineOf(path: Path): number {
    return this.lineOfNode(this.follow(path).mark);
  }

  rename(path: Path, key: string): void {
    const [parent, old] = [valueAt(this.value, path.slice(0, -1)), String(path.at(-1))];
    if (!isRecord(parent)) return;
    parent[key] = parent[old];
    Reflect.deleteProperty(parent, old);
    const { node, whole } = this.follow(path.slice(0, -1));
    const pair = whole && isMap(node) ? this.pairOf(node, old) : undefined;
    if (pair && isMap(node)) this.indexes.get(node)?.set(key, pair);
  }

  discard(path: Path): void {
    const [parent, key] = [valueAt(this.value, path.slice(0, -1)), path.at(-1)];
    this.discarded.push({ path, value: valueAt(this.value, path) });
    if (Array.isArray(parent) && typeof key === 'number') {
      parent.splice(key, 1);
      const { node, whole } = this.follow(path.slice(0, -1));
      if (whole && isSeq(node)) node.items.splice(key, 1);
    } else if (isRecord(parent)) Reflect.deleteProperty(parent, String(key));
  }

  private lineOfNode(node: unknown): number {
    return this.parsed.lineAt(isNode(node) ? (node.range?.[0] ?? 0) : 0);
  }

  private follow(path: Path): { node: unknown; mark: unknown; whole: boolean } {
    let node: unknown = this.parsed.yaml.contents;
    let mark = node;
    for (const part of path) {
      const pair = isMap(node) ? this.pairOf(node, String(part)) : undefined;
      if (pair) [mark, node] = [pair.key, pair.value];
      else if (isSeq(node) && typeof part === 'number' && part in node.items) mark = node = node.items[part];
      else return { node, mark, whole: false };
    }
    return { node, mark, whole: true };
  }

  private pairOf(map: YAMLMap, key: string): Pair | undefined {
    const index =
      this.indexes.get(map) ??
      new Map([
        ...map.items.toReversed().map((pair) => [keyText(pair).trim().toLowerCase(), pair] as const),
        ...map.items.map((pair) => [keyText(pair), pair] as const),
      ]);
    this.indexes.set(map, index);
    return index.get(key) ?? index.get(key.toLowerCase());
  }

  private dropRepeatedKeys(map: YAMLMap, above: readonly unknown[]): void {
    const seen = new Map<string, Pair>();
    for (const pair of map.items) {
      const first = seen.get(keyText(pair));
      if (!first) {
        seen.set(keyText(pair), pair);
        continue;
      }
      const path = [...pathThrough([...above, map]), keyText(pair)];
      this.repeatedKeys.push({
        path,
        line: this.lineOfNode(pair.key),
        firstLine: this.lineOfNode(first.key),
      });
      this.discarded.push({ path, value: this.plain(pair.value) });
    }
    map.items = [...seen.values()];
  }

  private plain(node: unknown): unknown {
    const copy = (value: unknown, depth: number): unknown => {
      this.characters += typeof value === 'string' ? value.length + 1 : 2;
      if (depth > MAX_EXPANDED.depth || this.characters > MAX_EXPANDED.characters)
        throw new RangeError('Too large');
      if (Array.isArray(value)) return value.map((item) => copy(item, depth + 1));
      if (!isRecord(value)) return value;
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item, depth + 1)]));
    };
    try {
      return isNode(node) ? copy(node.toJS(this.parsed.yaml, { maxAliasCount: 1000 }), 0) : null;
    } catch {
      const message = 'An alias (*name) here is undefined, contains itself or is used too often.';
      throw new InputError({ file: this.file, message, mend: 'Write the values out in full.' });
    }
  }
}

function pathThrough(nodes: readonly unknown[]): PropertyKey[] {
  return nodes.flatMap((node, index): PropertyKey[] => {
    const next = nodes[index + 1];
    if (isSeq(node)) return [node.items.indexOf(next)];
    return isMap(node) && isPair(next) ? [keyText(next)] : [];
  });
}
