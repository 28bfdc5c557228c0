import { html, page, table } from '.';

describe('markup', () => {
  it('escapes values once, however deep they are nested', () => {
    const inner = ['a&b', html`<i>${`<"'>`}</i>`, false as const, undefined, 0];
    expect(String(html`<b>${inner}</b>`)).toBe('<b>a&amp;b<i>&lt;&quot;&#39;&gt;</i>0</b>');
  });

  it('replaces characters that XML cannot hold', () => {
    expect(String(html`${'a\u0000b\nc'}`)).toBe('a\uFFFDb\nc');
  });

  it("keeps users' text as text in every part of a page", () => {
    const text = '</title><script>';
    const body = table({ caption: text, head: [text, text], rows: [[text, text]] });
    const written = page({ title: text, lead: text, body });
    expect(written).not.toContain('<script');
    expect(written.match(/&lt;script&gt;/g)).toHaveLength(8);
  });
});
