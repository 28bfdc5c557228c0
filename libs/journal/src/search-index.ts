import type { EventFilter } from '@highball/contracts';
import type { JournalReader, Paging } from './journal';
import { subjectsOf } from './search-keys';
import type { Store } from './store';

/** How many look-ups one page may spend on finding the events that several subjects share. */
export const SEEKS_PER_PAGE = 4000;

export interface Query {
  subjects: string[];
  kinds: string[] | undefined;
  /** 1 forward in time, -1 back. */
  step: number;
  /** Both ends are included. */
  start: number;
  end: number;
  limit: number;
}

/** Seqs in the order asked for. If `next` is present, nothing from there on has been looked at. */
export interface Found {
  seqs: number[];
  next?: number;
}

export async function queryFor(
  reader: Pick<JournalReader, 'seqAt'>,
  filter: EventFilter,
  { order, next, limit }: Paging,
): Promise<Query> {
  const { fromMs, toMs = Number.MAX_SAFE_INTEGER, kinds = [] } = filter;
  const fromSeq = fromMs === undefined ? 1 : (await reader.seqAt(Math.ceil(fromMs) - 1)) + 1;
  const toSeq = await reader.seqAt(toMs);
  return {
    subjects: subjectsOf(filter),
    kinds: kinds.length > 0 ? kinds.map((kind) => kind.trim().toLowerCase()) : undefined,
    ...(order === 'oldest'
      ? { step: 1, start: Math.max(fromSeq, next ?? 0), end: toSeq }
      : { step: -1, start: Math.min(toSeq, next ?? Infinity), end: fromSeq }),
    limit,
  };
}

/** One page from what was found of each kind. It goes no further than all of them have been searched. */
export function merge(parts: Found[], { step, limit }: Query): Found {
  const inOrder = (seqs: Iterable<number>) => [...seqs].sort((a, b) => (a - b) * step);
  const [unseen] = inOrder(parts.flatMap(({ next }) => next ?? []));
  const seqs = inOrder(new Set(parts.flatMap((part) => part.seqs))).filter(
    (seq) => unseen === undefined || (unseen - seq) * step > 0,
  );
  const next = seqs[limit] ?? unseen;
  return { seqs: seqs.slice(0, limit), ...(next !== undefined && { next }) };
}

/** One page from SQLite's `search_keys`. Each kind is searched apart, and the results are merged. */
export class IndexSearch {
  constructor(
    private readonly store: Store,
    private readonly query: Query,
  ) {}

  page(): Found {
    const { subjects, kinds: wanted } = this.query;
    const kinds = subjects
      .map((subject) => this.kindsUnder(subject))
      .reduce((shared, more) => shared.filter((kind) => more.includes(kind)))
      .filter((kind) => wanted?.includes(kind) ?? true);
    const parts = kinds.map((kind) => this.ofKind(kind, SEEKS_PER_PAGE / kinds.length));
    return merge(parts, this.query);
  }

  /** With several subjects, each in turn leaps to where the one before it stopped, until all agree. */
  private ofKind(kind: string, seeks: number): Found {
    const { subjects, start, step, limit } = this.query;
    if (subjects.length === 1) return { seqs: this.run(subjects[0] ?? '', kind, start, limit + 1) };
    const seqs: number[] = [];
    let at = start;
    for (let spent = 0; spent < seeks && seqs.length <= limit; spent += subjects.length) {
      const candidate = at;
      for (const subject of subjects) {
        const [seq] = this.run(subject, kind, at, 1);
        if (seq === undefined) return { seqs };
        at = seq;
      }
      if (at !== candidate) continue;
      seqs.push(at);
      at += step;
    }
    return { seqs, next: at };
  }

  private run(subject: string, kind: string, from: number, limit: number): number[] {
    const { step, end } = this.query;
    // SQLite plans a statement anew for each bound LIMIT, unless it is an expression.
    const sql = `SELECT seq FROM search_keys WHERE subject = ? AND kind = ? AND seq BETWEEN ? AND ?
      ORDER BY seq ${step > 0 ? 'ASC' : 'DESC'} LIMIT +?`;
    const range = step > 0 ? [from, end] : [end, from];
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
