// Following one table from picture to picture, without reading all of it each time.
import { Pages } from './pages';

/** The ids of the rows that were added, replaced or removed. */
export function changedIds<Row>(before: Record<string, Row>, after: Record<string, Row>): string[] {
  if (before === after) return [];
  const [from, to] = [Pages.behind(before), Pages.behind(after)];
  if (!from || from.ids !== to?.ids) {
    const [was, now] = [from?.plain() ?? before, to?.plain() ?? after];
    return [
      ...Object.keys(now).filter((id) => was[id] !== now[id]),
      ...Object.keys(was).filter((id) => !Object.hasOwn(now, id)),
    ];
  }
  const ids: string[] = [];
  to.pages.forEach((page, number) => {
    const old = from.pages[number] ?? [];
    if (page === old) return;
    for (let line = 0; line < page.length; line++)
      if (page[line] !== old[line]) ids.push(to.idAt(number, line));
  });
  return ids;
}

export const rowCount = (rows: Record<string, unknown>): number =>
  (Pages.behind(rows)?.ids ?? Object.keys(rows)).length;

/** Gives a function that lists the rows that pass, in order. It tests again only the pages that have changed. */
export function sieve<Row>(passes: (row: Row, id: string) => boolean) {
  const sifted: { page: Row[]; found: [string, Row][] }[] = [];
  return (rows: Record<string, Row>): [string, Row][] => {
    const table = Pages.behind(rows);
    if (!table) return Object.entries(rows).filter(([id, row]) => passes(row, id));
    const all: [string, Row][] = [];
    table.pages.forEach((page, number) => {
      let last = sifted[number];
      if (last?.page !== page) {
        const found: [string, Row][] = [];
        page.forEach((row, line) => {
          const id = table.idAt(number, line);
          if (passes(row, id)) found.push([id, row]);
        });
        sifted[number] = last = { page, found };
      }
      if (last.found.length > 0) all.push(...last.found);
    });
    return all;
  };
}
