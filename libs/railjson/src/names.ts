// One legal id for everything. A territory's ids share one space and ignore letter case, which OSRD's do not.
import type { Network, Node, Signal } from './network';
import { byId, type Notes } from './notes';

const LONGEST_ID = 64;

export function legalId(wanted: string): string {
  const plain = wanted.normalize('NFKD').replace(/\p{M}/gu, '');
  return (
    plain
      .replace(/[^A-Za-z0-9._-]+/g, '_')
      .replace(/^[._-]+/, '')
      .slice(0, LONGEST_ID) || 'unnamed'
  );
}

export class Names {
  private readonly taken = new Set(
    Object.getOwnPropertyNames(Object.prototype).map((id) => id.toLowerCase()),
  );

  /** The id nearest to `wanted` that is free, also with each of `endings`. */
  claim(wanted: string, endings: string[] = []): string {
    for (let copy = 1; ; copy++) {
      const id = this.candidate(wanted, copy, endings);
      if (this.take(id, endings)) return id;
    }
  }

  /** Ids that can stay as they are come first, so that no other displaces them. */
  nameAll({ nodes }: Network, notes: Notes): void {
    const signals = [...nodes].flatMap(({ ports }) => ports.flatMap(({ signal }) => signal ?? []));
    const diamonds = new Map([...nodes].filter(({ crosses }) => crosses).map((node) => [node.id, node]));
    const things = [...signals, ...[...nodes].filter(({ crosses }) => !crosses), ...diamonds.values()].sort(
      byId,
    );
    const endingsOf = (thing: Node | Signal) => ('kind' in thing && thing.kind === 'slip' ? ['A', 'B'] : []);
    const unnamed = things.filter(
      (thing) =>
        thing.added === true ||
        this.candidate(thing.id, 1, endingsOf(thing)) !== thing.id ||
        !this.take(thing.id, endingsOf(thing)),
    );
    for (const thing of unnamed) {
      const id = this.claim(thing.id, endingsOf(thing));
      if (!thing.added)
        notes.add('changed', 'Ids that are not legal here, or not unique', {
          id: `${JSON.stringify(thing.id)} is ${id}`,
        });
      thing.id = id;
    }
    for (const { id, crosses } of diamonds.values()) if (crosses) crosses.id = id;
  }

  private candidate(wanted: string, copy: number, endings: string[]): string {
    const suffix = copy === 1 ? '' : `_${copy}`;
    const room = LONGEST_ID - suffix.length - Math.max(0, ...endings.map(({ length }) => length));
    return legalId(wanted).slice(0, room) + suffix;
  }

  private take(id: string, endings: string[]): boolean {
    const all = ['', ...endings].map((ending) => (id + ending).toLowerCase());
    if (all.some((name) => this.taken.has(name))) return false;
    for (const name of all) this.taken.add(name);
    return true;
  }
}
