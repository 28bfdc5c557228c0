/** Copies its rows at the first change, so a batch costs one copy however long it is. */
export class Table<Row> {
  private copied = false;

  constructor(public rows: Record<string, Row>) {}

  set(id: string, row: Row): void {
    if (!this.copied) {
      // For thousands of keys a loop is several times quicker than a spread.
      const copy: Record<string, Row> = {};
      for (const key in this.rows) copy[key] = this.rows[key] as Row;
      this.rows = copy;
      this.copied = true;
    }
    this.rows[id] = row;
  }

  remove(...ids: string[]): void {
    if (!ids.some((id) => Object.hasOwn(this.rows, id))) return;
    const gone = new Set(ids);
    this.rows = Object.fromEntries(Object.entries(this.rows).filter(([id]) => !gone.has(id)));
    this.copied = true;
  }

  clear(): void {
    this.remove(...Object.keys(this.rows));
  }
}
