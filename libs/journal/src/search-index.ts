import type { Paging } from './journal';
import type { Store } from './store';

/** How many look-ups one page may spend on finding the events that several subjects share. */
export const SEEKS_PER_PAGE = 4000;

export interface Query {
  subjects: string[];
  kinds: string[] | undefined;
  /** Both ends are included. */
  fromSeq: number;
  toSeq: number;
}

/** Seqs in the order asked for. If `next` is present, nothing from there on has been looked at. */
export interface Found {
  seqs: number[];
  next?: number;
}

/** One page from `search_keys`. Each kind is searched apart, and the results are merged. */
export class IndexSearch {
  /** 1 forward in time, -1 back. */
  private readonly step: number;
  private readonly start: number;
  private readonly end: number;
  private readonly limit: number;

  constructor(
    private readonly store: Store,
    private readonly query: Query,
    { order, next, limit }: Paging,
  ) {
    const forward = order === 'oldest';
    this.step = forward ? 1 : -1;
    this.start = forward ? Math.max(query.fromSeq, next ?? 0) : Math.min(query.toSeq, next ?? Infinity);
    this.end = forward ? query.toSeq : query.fromSeq;
    this.limit = limit;
  }

  page(): Found {
    const { subjects, kinds: wanted } = this.query;
    const kinds = subjects
      .map((subject) => this.kindsUnder(subject))
      .reduce((shared, more) => shared.filter((kind) => more.includes(kind)))
      .filter((kind) => wanted?.includes(kind) ?? true);
    const parts = kinds.map((kind) => this.ofKind(kind, SEEKS_PER_PAGE / kinds.length));

    const inOrder = (seqs: Iterable<number>) => [...seqs].sort((a, b) => (a - b) * this.step);
    const [unseen] = inOrder(parts.flatMap(({ next }) => next ?? []));
    const seqs = inOrder(new Set(parts.flatMap((part) => part.seqs))).filter(
      (seq) => unseen === undefined || (unseen - seq) * this.step > 0,
    );
    const next = seqs[this.limit] ?? unseen;
    return { seqs: seqs.slice(0, this.limit), ...(next !== undefined && { next }) };
  }

  /** With several subjects, each in turn leaps to where the one before it stopped, until all agree. */
  private ofKind(kind: string, seeks: number): Found {
    const { subjects } = this.query;
    if (subjects.length === 1) return { seqs: this.run(subjects[0] ?? '', kind, this.start, this.limit + 1) };
    const seqs: number[] = [];
    let at = this.start;
    for (let spent = 0; spent < seeks && seqs.length <= this.limit; spent += subjects.length) {
      const candidate = at;
      for (const subject of subjects) {
        const [seq] = this.run(subject, kind, at, 1);
        if (seq === undefined) return { seqs };
        at = seq;
      }
      if (at !== candidate) continue;
      seqs.push(at);
      at += this.step;
    }
    return { seqs, next: at };
  }

  private run(subject: string, kind: string, from: number, limit: number): number[] {
    // SQLite plans a statement anew for each bound LIMIT, unless it is an expression.
    const sql = `SELECT seq FROM search_keys WHERE subject = ? AND kind = ? AND seq BETWEEN ? AND ?
      ORDER BY seq ${this.step > 0 ? 'ASC' : 'DESC'} LIMIT +?`;
    const range = this.step > 0 ? [from, this.end] : [this.end, from];
    const rows = this.store.prepare(sql).all(subject, kind, ...range, limit) as { seq: number }[];
    return rows.map(({ seq }) => seq);
  }

  private kindsUnder(subject: string): string[] {
    const after = this.store.prepare(
      'SELECT kind FROM search_keys WHERE subject = ? AND kind > ? ORDER BY kind LIMIT 1',
    );
    const kinds: string[] = [];
    for (;;) {
      const row = after.get(subject, kinds.at(-1) ?? '') as { kind: string } | undefined;
      if (!row) return kinds;
      kinds.push(row.kind);
    }
  }
}
