import { computed, Injectable, signal } from '@angular/core';

export const PAGES = [
  { id: 'replay', name: 'Replay' },
  { id: 'journal', name: 'Journal' },
  { id: 'train-sheet', name: 'Train sheet' },
  { id: 'shift-report', name: 'Shift report' },
  { id: 'code-line', name: 'Code line' },
] as const;

/** A Form D is reached from its directive, and has no tab. */
export type PageId = (typeof PAGES)[number]['id'] | 'form-d';
export type Params = Partial<Record<string, string>>;

/** With its question mark, and without what is empty. Colons and commas stay readable. */
export function queryOf(params: Params): string {
  const given = Object.entries(params).filter((entry): entry is [string, string] => !!entry[1]);
  const query = new URLSearchParams(given).toString().replace(/%3A|%2C/g, decodeURIComponent);
  return query && `?${query}`;
}

export const linkTo = (page: PageId, params: Params = {}) =>
  `${location.pathname}#/${page}${queryOf(params)}`;

const paramsIn = (hash: string): Params => Object.fromEntries(new URLSearchParams(/\?(.*)/s.exec(hash)?.[1]));

/** Which page of the records the address names, if any. It lives after the `#`, and so outlasts signing in. */
@Injectable({ providedIn: 'root' })
export class Address {
  // Going to the same address again counts, since `follow` may have moved on from it.
  private readonly hash = signal(location.hash, { equal: () => false });

  private readonly written = signal(location.hash);

  /** Undefined at the live desk. */
  readonly page = computed(() => /^#\/([^?]+)/.exec(this.hash())?.[1]);
  readonly params = computed(() => paramsIn(this.hash()));
  /** The same, as far as the page has since moved on. */
  readonly followed = computed(() => paramsIn(this.written()));

  constructor() {
    addEventListener('hashchange', () => this.arrive());
  }

  go(page: PageId, params: Params = {}): void {
    history.pushState(null, '', linkTo(page, params));
    this.arrive();
  }

  /** Goes there, and leaves nothing to come back to. */
  redirect(page: PageId, params: Params = {}): void {
    history.replaceState(null, '', linkTo(page, params));
    this.arrive();
  }

  /** Writes down where a page has already got to. `params` does not change. */
  follow(page: PageId, params: Params): void {
    // The user has just left for another address, and the browser has yet to say so.
    if (location.hash !== this.written()) return;
    history.replaceState(null, '', linkTo(page, params));
    this.written.set(location.hash);
  }

  private arrive(): void {
    this.written.set(location.hash);
    this.hash.set(location.hash);
  }
}
