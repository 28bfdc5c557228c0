import type { EventOf, SheetEntry, SheetNote } from '@highball/contracts';

/** An entry, and each correction of it in turn. Only the last stands, and not even that if it is a `void`. */
export type Chain = readonly [SheetEntry, ...SheetEntry[]];

export const lastOf = (chain: Chain) => chain.at(-1) ?? chain[0];

/** Every entry ever made: one that concerns a day may have been made, or corrected, on any other. */
export class EntryBook {
  /** The last event that it has taken. */
  seq = 0;
  private readonly byId = new Map<string, { entry: SheetEntry; chain: SheetEntry[] }>();
  private readonly all: Chain[] = [];

  take({ seq, time, entryId, user, at, corrects, note }: EventOf<'sheet-entry'>): void {
    if (seq <= this.seq) return;
    this.seq = seq;
    const entry = { seq, time, entryId, user, at, ...(corrects !== undefined && { corrects }), note };
    const old = corrects === undefined ? undefined : this.byId.get(corrects);
    if (old) {
      old.entry.correctedBy = entryId;
      old.chain.push(entry);
      this.byId.set(entryId, { entry, chain: old.chain });
    } else {
      const chain: [SheetEntry] = [entry];
      this.all.push(chain);
      this.byId.set(entryId, { entry, chain });
    }
  }

  find(entryId: string): SheetEntry | undefined {
    return this.byId.get(entryId)?.entry;
  }

  /** The entry with which its chain began. */
  firstOf(entryId: string): SheetEntry | undefined {
    return this.byId.get(entryId)?.chain[0];
  }

  /** In the order in which they were begun. */
  chains(kind: SheetNote['kind']): Chain[] {
    return this.all.filter(([first]) => first.note.kind === kind);
  }
}
