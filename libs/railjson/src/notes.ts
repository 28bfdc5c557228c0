/** One way in which the territory differs from its source. */
export interface Note {
  kind: 'left out' | 'added' | 'changed';
  /** One sentence that is true of all its ids. */
  what: string;
  ids: string[];
}

export const byName = new Intl.Collator('en', { numeric: true }).compare;
export const byId = (one: { id: string }, other: { id: string }) =>
  byName(one.id, other.id) || Number(one.id > other.id) - Number(one.id < other.id);

export class Notes {
  private readonly subjects = new Map<string, { kind: Note['kind']; things: { id: string }[] }>();

  /** The thing's id is read only when the notes are listed, since it may yet be renamed. */
  add(kind: Note['kind'], what: string, thing: { id: string }): void {
    const subject = this.subjects.get(what) ?? { kind, things: [] };
    subject.things.push(thing);
    this.subjects.set(what, subject);
  }

  list(): Note[] {
    return [...this.subjects]
      .map(([what, { kind, things }]) => ({
        kind,
        what,
        ids: [...new Set(things.map(({ id }) => id))].sort(byName),
      }))
      .sort((a, b) => byName(a.what, b.what));
  }
}
