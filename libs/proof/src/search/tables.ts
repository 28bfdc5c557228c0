// Compact tables. Millions of states do not fit in Maps and objects.

export class IntList {
  length = 0;
  private items = new Int32Array(1024);

  push(value: number): number {
    if (this.length === this.items.length) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length] = value;
    return this.length++;
  }

  at(index: number): number {
    return this.items[index] ?? -1;
  }
}

export const ABSENT = -1;

/** Maps a pair of numbers to a number, none of them negative. It compares whole keys, so it never confuses two. */
export class PairTable {
  size = 0;
  private cells = new Int32Array(3 * 1024).fill(ABSENT);
  private mask = 1023;

  get(first: number, second: number): number {
    return this.cells[this.find(first, second) + 2] ?? ABSENT;
  }

  set(first: number, second: number, value: number): void {
    const at = this.find(first, second);
    if (this.cells[at] === ABSENT) this.size++;
    this.cells[at] = first;
    this.cells[at + 1] = second;
    this.cells[at + 2] = value;
    if (this.size > this.mask * 0.7) this.grow();
  }

  /** Numbers each distinct pair, from 0. */
  number(first: number, second: number): number {
    const known = this.get(first, second);
    if (known !== ABSENT) return known;
    this.set(first, second, this.size);
    return this.size - 1;
  }

  private find(first: number, second: number): number {
    const { cells, mask } = this;
    let hash = Math.imul(first, 0x9e3779b1) ^ Math.imul(second + 1, 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
    for (let slot = (hash ^ (hash >>> 13)) & mask; ; slot = (slot + 1) & mask) {
      const at = slot * 3;
      if (cells[at] === ABSENT || (cells[at] === first && cells[at + 1] === second)) return at;
    }
  }

  private grow(): void {
    const old = this.cells;
    this.cells = new Int32Array(old.length * 2).fill(ABSENT);
    this.mask = this.mask * 2 + 1;
    for (let at = 0; at < old.length; at += 3) {
      const first = old[at] ?? ABSENT;
      if (first !== ABSENT) this.cells.set(old.subarray(at, at + 3), this.find(first, old[at + 1] ?? 0));
    }
  }
}

/** Numbers each distinct list of one length, from 0. Lists that begin alike share the room for their beginning. */
export class Tuples {
  private readonly levels: PairTable[] = [];

  number(tuple: readonly number[]): number {
    let id = tuple[0] ?? 0;
    for (let level = 1; level < tuple.length; level++)
      id = (this.levels[level] ??= new PairTable()).number(id, tuple[level] ?? 0);
    return id;
  }
}

/** Keeps one object for each key, and numbers them. */
export class Catalog<T> {
  private readonly items: T[] = [];
  private readonly ids = new Map<string, T>();

  intern(key: string, create: (id: number) => T): T {
    let item = this.ids.get(key);
    if (item === undefined) {
      item = create(this.items.length);
      this.items.push(item);
      this.ids.set(key, item);
    }
    return item;
  }

  at(id: number): T {
    return this.items[id] as T;
  }
}

/** Gives equal values equal numbers. */
export class Numbering {
  private readonly catalog = new Catalog<number>();

  of(value: unknown): number {
    return this.catalog.intern(JSON.stringify(value), (id) => id);
  }
}
