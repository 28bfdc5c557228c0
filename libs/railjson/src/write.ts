// A territory file as a person would lay it out: one entry to a line, under a header.
import { Document, isCollection, isMap, isScalar, isSeq } from 'yaml';
import type { Note } from './notes';

const COMMENT_WIDTH = 108;
const MOST_IDS_SHOWN = 12;

export function describeNote({ kind, what, ids }: Note): string {
  const more = ids.length > MOST_IDS_SHOWN ? ` and ${ids.length - MOST_IDS_SHOWN} more` : '';
  const listed = ids.length > 0 ? `: ${ids.slice(0, MOST_IDS_SHOWN).join(', ')}${more}` : '';
  return `${kind.charAt(0).toUpperCase()}${kind.slice(1)}. ${what}${listed}.`.replace(
    /[\p{C}\p{Zl}\p{Zp}]/gu,
    '?',
  );
}

export function toYaml(header: string[], entries: object): string {
  const filled = Object.entries(entries).filter(
    ([, value]) =>
      !(value instanceof Map && value.size === 0) && !(Array.isArray(value) && value.length === 0),
  );
  const document = new Document(Object.fromEntries(filled), { aliasDuplicateObjects: false });
  for (const { key, value } of isMap(document.contents) ? document.contents.items : []) {
    if (!isCollection(value) || !isScalar(key)) continue;
    key.spaceBefore = true;
    for (const entry of isMap(value) ? value.items.map((pair) => pair.value) : value.items) {
      const runs = isMap(entry) ? entry.get('runs') : undefined;
      const lines = isSeq(runs) && runs.items.length > 1 ? runs.items : [entry];
      for (const line of lines) if (isCollection(line)) line.flow = true;
    }
  }
  const comments = header
    .flatMap(
      (text) =>
        text
          .replace(/[\p{C}\p{Zl}\p{Zp}]/gu, '?')
          .match(new RegExp(`\\S.{0,${COMMENT_WIDTH - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [''],
    )
    .map((line) => `# ${line}`.trimEnd());
  return `${comments.join('\n')}\n${document.toString({ lineWidth: 0, flowCollectionPadding: false })}`;
}
