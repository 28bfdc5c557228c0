import { Pages } from './pages';

/** Fewer rows than this are as quickly copied whole. */
const LEAST_PAGED = 100;

/** Copies its rows at the first change, so a batch costs one copy however long it is. */
export class Table<Row> {
  protected copied = false;

  constructor(public rows: Record<string, Row>) {}

  set(id: string, row: Row): void {
    this.own()[id] = row;
  }

  remove(...ids: string[]): void {
    for (const id of ids) if (Object.hasOwn(this.rows, id)) Reflect.deleteProperty(this.own(), id);
  }

  clear(): void {
    this.remove(...Object.keys(this.rows));
  }

  private own(): Record<string, Row> {
    if (!this.copied) this.rows = Pages.behind(this.rows)?.plain() ?? copyOf(this.rows);
    this.copied = true;
    return this.rows;
  }
}

/** For rows that often change and seldom come or go. A batch copies only the pages that it changes. */
export class PagedTable<Row> extends Table<Row> {
  private draft: Pages<Row> | undefined;

  override set(id: string, row: Row): void {
    if (!this.copied) this.draft ??= nextPagesOf(this.rows);
    if (!this.copied && this.draft?.replace(id, row)) this.rows = this.draft.record;
    else super.set(id, row);
  }
}

function nextPagesOf<Row>(rows: Record<string, Row>): Pages<Row> | undefined {
  return (
    Pages.behind(rows)?.next() ?? (Object.keys(rows).length < LEAST_PAGED ? undefined : Pages.from(rows))
  );
}

function copyOf<Row>(rows: Record<string, Row>): Record<string, Row> {
  // For hundreds of keys a loop is several times quicker than a spread.
  const copy: Record<string, Row> = {};
  for (const key in rows) copy[key] = rows[key] as Row;
  return copy;
}
