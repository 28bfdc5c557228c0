/** HTML or SVG that is safe to write out. Only `html` makes it, so users' text cannot pass for it. */
class Markup {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  toString(): string {
    return this.#text;
  }
}
export type { Markup };

/** `false` and `undefined` write nothing, so that a part can be conditional. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};
/** XML has no way to write most control characters, and one of them would spoil a whole SVG file. */
const SPECIAL = /[&<>"']|(?![\t\n\r])\p{Cc}/gu;

function write(content: Content): string {
  if (content === false || content === undefined) return '';
  if (typeof content === 'number') return String(content);
  if (typeof content === 'string') return content.replace(SPECIAL, (found) => ENTITIES[found] ?? '\uFFFD');
  return content instanceof Markup ? content.toString() : content.map(write).join('');
}

/** A template whose values are escaped, for text and for quoted attributes. Its own indentation is dropped. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.map((part, index) => part.replace(/\n\s+/g, '\n') + write(values[index])).join(''));
}
