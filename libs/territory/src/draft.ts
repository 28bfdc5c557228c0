// A territory file while it is read: what it says, and which of its parts have been set aside.
import { suggest, type Document, type Path } from '@highball/documents';
import type { TerritoryFile } from './schema';

/** `A.1SW/points` and `a.1sw` are about the same thing. */
const subjectOf = (name: string) => (name.split('/', 1)[0] ?? '').trim().toLowerCase();

/** Each fault is reported once. What follows from it is kept quiet, and all else is still checked. */
export class Draft {
  /** Tracks that lack a piece, or that meet a place whose rails are in doubt. */
  readonly torn = new Set<string>();
  /** Something's control point or zone is not known, so neither is what lies within a zone. */
  ownersInDoubt = false;
  private readonly lost = new Set<string>();
  private readonly loose = new Set<string>();
  private readonly indexes = new WeakMap<object, Map<string, string>>();

  constructor(private readonly document: Document<TerritoryFile>) {
    for (const { path, value } of document.discarded) this.allowFor(path, value);
  }

  get value(): TerritoryFile {
    return this.document.value;
  }

  report(path: Path, message: string, mend: string): void {
    this.document.report(path, message, mend);
  }

  hasFlaw(path: Path): boolean {
    return this.document.hasFlaw(path);
  }

  /** Whether something within this path could not be read. */
  hasDiscarded(path: Path): boolean {
    return (
      this.hasFlaw(path) &&
      this.document.discarded.some((each) => path.every((key, at) => each.path[at] === key))
    );
  }

  lineOf(path: Path): number {
    return this.document.lineOf(path);
  }

  /** Past this, a problem is not worth a search for its mend. */
  get isFull(): boolean {
    return this.document.isFull;
  }

  /** It is left out for a fault that has been reported, so references to it are no further fault. */
  setAside(name: string): void {
    this.lost.add(subjectOf(name));
    this.loosen(name);
  }

  isSetAside(name: string): boolean {
    return this.lost.has(subjectOf(name));
  }

  /** Some of this place's rails may be missing, for a fault that has been reported. */
  loosen(name: string): void {
    this.loose.add(subjectOf(name));
  }

  isLoose(name: string): boolean {
    return this.loose.has(subjectOf(name));
  }

  /** The key that `typed` spells, in any letter case. The table must be complete. */
  match(typed: string, table: object): string | undefined {
    if (Object.hasOwn(table, typed)) return typed;
    const index = this.indexes.get(table) ?? new Map(Object.keys(table).map((id) => [id.toLowerCase(), id]));
    this.indexes.set(table, index);
    return index.get(typed.trim().toLowerCase());
  }

  /** As `match`, but reports a name that is not there. */
  resolve(path: Path, typed: string, table: object, kind: string): string | undefined {
    const id = this.match(typed, table);
    if (id === undefined && !this.isSetAside(typed) && !this.isFull)
      this.report(path, `There is no ${kind} ${JSON.stringify(typed)}.`, suggest(typed, Object.keys(table)));
    return id;
  }

  private allowFor(path: Path, value: unknown): void {
    const [table, id, key] = path.map(String);
    const entry = typeof value === 'object' && value !== null ? value : {};
    if (id === undefined) {
      for (const [name, each] of Object.entries(entry)) this.allowFor([table ?? '', name], each);
      return;
    }
    if (key === undefined) this.setAside(id);
    if (key === undefined && table === 'slips') for (const end of 'AB') this.setAside(id + end);
    if (key === undefined && (table === 'zones' || table === 'controlPoints')) this.ownersInDoubt = true;
    if (key === 'controlPoint' || key === 'controlPoints') this.ownersInDoubt = true;
    if (key === 'ends' || key === 'joint') this.loosen(id);
    if (table === 'zones' && key === 'modes' && path.length === 4 && 'id' in entry)
      this.setAside(String(entry.id));
    if (table === 'signals' && 'joint' in entry) this.loosen(String(entry.joint));
    if (table === 'tracks' && (key ?? 'runs') === 'runs') this.torn.add(id);
    if (table === 'tracks' && key !== 'name') for (const word of wordsIn(value)) this.loosen(word);
  }
}

function wordsIn(value: unknown): string[] {
  if (typeof value === 'string') return value.split(/[\s;,]+/);
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(wordsIn) : [];
}
