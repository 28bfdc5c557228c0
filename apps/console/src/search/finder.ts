import { DestroyRef, inject, Injectable, signal } from '@angular/core';
import type { JournalEvent, SearchPage } from '@highball/contracts';
import type { Params } from '../pages/address';
import { Archive } from '../pages/archive';
import { sayProblem } from '../pages/period';

const ROWS = 100;

/** Gathers the rows of one search, a screenful at a time. */
@Injectable()
export class Finder {
  private readonly archive = inject(Archive);
  private search = new AbortController();
  private query: Params = {};

  readonly events = signal<JournalEvent[]>([]);
  readonly standing = signal<'searching' | 'more' | 'done'>('searching');
  readonly problem = signal('');

  constructor() {
    inject(DestroyRef).onDestroy(() => this.search.abort());
  }

  /** With no query, it only drops the last search. */
  start(query: Params | undefined): void {
    this.search.abort();
    this.search = new AbortController();
    this.query = query ?? {};
    this.events.set([]);
    this.standing.set('searching');
    this.problem.set('');
    if (query) void this.more();
  }

  /** A page may be short or empty, so it goes on until it has its rows or the journal ends. */
  async more(): Promise<void> {
    const { signal: abandon } = this.search;
    this.standing.set('searching');
    this.problem.set('');
    try {
      let wanted = ROWS;
      do {
        const query = { ...this.query, limit: String(wanted) };
        const { events, next } = await this.archive.read<SearchPage>('journal/search', query, abandon);
        if (abandon.aborted) return;
        this.events.update((earlier) => [...earlier, ...events]);
        this.query = { ...this.query, next: next?.toString() };
        wanted -= events.length;
      } while (wanted > 0 && this.query['next']);
      this.standing.set(this.query['next'] ? 'more' : 'done');
    } catch (error) {
      if (abandon.aborted) return;
      this.problem.set(sayProblem(error));
      this.standing.set('more');
    }
  }
}
