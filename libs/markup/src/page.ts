// The frame of a report that is one file: it fetches nothing and runs nothing.
import { html, type Content, type Markup } from './html';

const STYLE = `
:root{--ink:#1b2430;--soft:#525e6d;--rule:#d5dae1;--wash:#f3f5f8;--accent:#14539a;--bad:#a8200d}
*{box-sizing:border-box;print-color-adjust:exact}
body{margin:0 auto;max-width:1280px;padding:32px 32px 64px;background:#fff;color:var(--ink);font:15px/1.45 system-ui,sans-serif}
h1{margin:0;font-size:28px;line-height:1.2}
h2{margin:40px 0 8px;padding-bottom:4px;border-bottom:2px solid var(--ink);font-size:20px}
h3{margin:24px 0 4px;font-size:16px}
p{margin:8px 0;max-width:62em}
a{color:var(--accent)}
svg{max-width:100%;height:auto}
.lead,.note{color:var(--soft)}
.note{font-size:13px}
.bad{color:var(--bad);font-weight:600}
.figures{display:flex;flex-wrap:wrap;gap:12px;margin:20px 0}
.figures div{display:flex;flex:1 1 140px;flex-direction:column-reverse;justify-content:flex-end;padding:12px 16px;border-left:4px solid var(--accent);background:var(--wash)}
.figures .bad{border-left-color:var(--bad)}
.figures dd{margin:0;font-size:24px;font-weight:650}
.figures dt{color:var(--soft);font-size:13px;font-weight:400}
.table{margin:16px 0;overflow-x:auto}
table{border-collapse:collapse;font-size:13.5px;font-variant-numeric:tabular-nums}
caption{padding-bottom:4px;font-weight:650;text-align:left;white-space:nowrap}
th,td{padding:4px 12px;border-bottom:1px solid var(--rule);text-align:left;vertical-align:top}
thead th{border-bottom-color:var(--soft);background:var(--wash);vertical-align:bottom}
tbody th{font-weight:600}
.n{text-align:right;white-space:nowrap}
summary{padding:6px 0;color:var(--accent);font-weight:600;cursor:pointer}
@page{size:landscape;margin:12mm}
@media print{body{max-width:none;padding:0}nav{display:none}h2,h3,caption,summary{break-after:avoid}tr,svg,.figures{break-inside:avoid}.table{overflow:visible}}
`;

/** `style` is the program's own CSS, never users' text. */
export function page(parts: { title: string; lead: Content; style?: string; body: Content }): string {
  const head = html`<meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>${parts.title}</title>`;
  const body = html`<header>
      <h1>${parts.title}</h1>
      <p class="lead">${parts.lead}</p>
    </header>
    <main>${parts.body}</main>`;
  const style = `<style>${STYLE}${parts.style ?? ''}</style>`;
  return `<!doctype html>\n<html lang="en"><head>${String(head)}${style}</head><body>${String(body)}</body></html>\n`;
}

export interface Table {
  caption: string;
  head: Content[];
  /** The first cell names its row. */
  rows: Content[][];
  /** Such a column is set to the right. */
  numeric?: (column: number) => boolean;
}

export function table({ caption, head, rows, numeric }: Table): Markup {
  const align = head.map((_, column) => (numeric?.(column) ?? false) && html` class="n"`);
  // prettier-ignore
  const row = (cells: Content[]) => html`<tr>${cells.map((cell, column) =>
    column === 0 ? html`<th scope="row"${align[0]}>${cell}</th>` : html`<td${align[column]}>${cell}</td>`)}</tr>`;
  // prettier-ignore
  return html`<div class="table" tabindex="0"><table><caption>${caption}</caption>
    <thead><tr>${head.map((cell, column) => html`<th scope="col"${align[column]}>${cell}</th>`)}</tr></thead>
    <tbody>${rows.map(row)}</tbody></table></div>`;
}

export interface Figure {
  value: string | number;
  label: string;
  bad?: boolean;
}

/** The few numbers that a reader should see first. */
export function figures(list: Figure[]): Markup {
  const figure = ({ value, label, bad }: Figure) =>
    html`<div class="${bad && 'bad'}">
      <dt>${label}</dt>
      <dd>${bad && '▲ '}${value}</dd>
    </div>`;
  return html`<dl class="figures">${list.map(figure)}</dl>`;
}
