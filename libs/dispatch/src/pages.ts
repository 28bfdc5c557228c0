// A large table kept in pages. A new version shares every page that it does not change, so making one, and
// finding what differs between two, costs by the changes and hardly at all by the size of the territory.

const ROWS_PER_PAGE = 64;

const PAGES = Symbol('pages');

/** One version. It is changed only until its `record` has been handed out. */
export class Pages<Row> implements ProxyHandler<Record<string, Row>> {
  /** Reads like any record, and refuses to be written. */
  readonly record: Record<string, Row> = new Proxy({}, this);

  private constructor(
    readonly ids: readonly string[],
    private readonly places: ReadonlyMap<string, number>,
    readonly pages: Row[][],
    private readonly inherited: readonly Row[][],
  ) {}

  static behind<Row>(rows: Record<string, Row>): Pages<Row> | undefined {
    return (rows as { [PAGES]?: Pages<Row> })[PAGES];
  }

  static from<Row>(rows: Record<string, Row>): Pages<Row> {
    const [ids, values] = [Object.keys(rows), Object.values(rows)];
    const pages = Array.from({ length: Math.ceil(ids.length / ROWS_PER_PAGE) }, (_, page) =>
      values.slice(page * ROWS_PER_PAGE, (page + 1) * ROWS_PER_PAGE),
    );
    return new Pages(ids, new Map(ids.map((id, place) => [id, place])), pages, []);
  }

  next(): Pages<Row> {
    return new Pages(this.ids, this.places, this.pages.slice(), this.pages);
  }

  /** False if it has no such row. */
  replace(id: string, row: Row): boolean {
    const place = this.places.get(id);
    if (place === undefined) return false;
    const number = Math.floor(place / ROWS_PER_PAGE);
    const page = this.pages[number] ?? [];
    const own = page === this.inherited[number] ? page.slice() : page;
    own[place % ROWS_PER_PAGE] = row;
    this.pages[number] = own;
    return true;
  }

  idAt(page: number, line: number): string {
    return this.ids[page * ROWS_PER_PAGE + line] ?? '';
  }

  plain(): Record<string, Row> {
    const rows: Record<string, Row> = {};
    this.pages.forEach((page, number) => {
      page.forEach((row, line) => (rows[this.idAt(number, line)] = row));
    });
    return rows;
  }

  get(target: object, key: string | symbol): unknown {
    const place = this.places.get(key as string);
    if (place !== undefined) return this.pages[Math.floor(place / ROWS_PER_PAGE)]?.[place % ROWS_PER_PAGE];
    if (key === PAGES) return this;
    return key === 'toJSON' ? () => this.plain() : Reflect.get(target, key);
  }

  has(target: object, key: string | symbol): boolean {
    return this.places.has(key as string) || key in target;
  }

  ownKeys(): readonly string[] {
    return this.ids;
  }

  getOwnPropertyDescriptor(target: object, key: string | symbol): PropertyDescriptor | undefined {
    if (!this.places.has(key as string)) return undefined;
    return { value: this.get(target, key), enumerable: true, configurable: true, writable: true };
  }

  defineProperty(): boolean {
    return false;
  }

  deleteProperty(): boolean {
    return false;
  }
}
