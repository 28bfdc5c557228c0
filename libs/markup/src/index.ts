export { html, type Content, type Markup } from './html';
export { figures, page, table, type Figure, type Table } from './page';
