// Shows a station's local records a page at a time. A page stays until its receipt comes.
import type { LocalRecord } from '@highball/contracts';
import { encodePage } from '../map/page';
import { PAGE, wordAt } from '../map/registers';
import type { Table } from '../modbus/functions';

export interface RecordSource {
  /** Those that no office has acknowledged, oldest first. */
  waiting(): readonly LocalRecord[];
  /** An office has these in its journal. */
  delivered(ids: string[]): void;
}

export class RecordWindow implements Table<number> {
  readonly length = PAGE.text + PAGE.maxBytes / 2;
  private page: ReturnType<typeof encodePage> | undefined;

  constructor(private readonly source: RecordSource | undefined) {}

  read(offset: number, length: number): number[] {
    const waiting = this.source?.waiting() ?? [];
    if (waiting.length > 0) this.page ??= encodePage(waiting);
    const words = this.page?.words ?? [];
    return Array.from({ length }, (_, at) => wordAt(words, offset + at));
  }

  /** A receipt for any other page is a repeat, and does nothing. */
  takeReceipt(check: number): void {
    if (this.page?.check !== check) return;
    this.source?.delivered(this.page.records.map(({ id }) => id));
    this.page = undefined;
  }
}
