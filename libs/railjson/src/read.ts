// From bytes to RailJSON whose parts all refer to each other.
import { decodeText, InputError, suggest, type Problem, type Source } from '@highball/documents';
import type * as z from 'zod';
import { MAX_OBJECTS, MAX_SECTIONS, RailJson } from './schema';
import { portsOfType } from './switch-types';

export const MAX_RAILJSON_BYTES = 16 * 1024 * 1024;
const MAX_NESTING = 32;
const MAX_PROBLEMS = 50;
/** Exporters round lengths and positions apart. */
const POSITION_SLACK_M = 0.01;
const SMALLER = 'Export a smaller area.';

export function readRailJson({ file, bytes }: Source): RailJson {
  const refuse = (problems: Problem[]) =>
    new InputError(problems.slice(0, MAX_PROBLEMS).map((problem) => ({ file, ...problem })));
  if (bytes.length > MAX_RAILJSON_BYTES)
    throw refuse([{ message: `The file is larger than ${MAX_RAILJSON_BYTES / 2 ** 20} MB.`, mend: SMALLER }]);

  const value = parseJson(decodeText(bytes, file), file);
  if (!Array.isArray(at(value, ['track_sections']))) {
    const message = 'This is not RailJSON: it has no list of "track_sections".';
    throw refuse([{ message, mend: 'Give an infrastructure exported from OSRD.' }]);
  }
  for (const key of Object.keys(RailJson.shape)) {
    const [entries, most] = [at(value, [key]), key === 'track_sections' ? MAX_SECTIONS : MAX_OBJECTS];
    if (Array.isArray(entries) && entries.length > most)
      throw refuse([
        { message: `"${key}" has ${entries.length} entries, and ${most} is the most.`, mend: SMALLER },
      ]);
  }
  const parsed = RailJson.safeParse(value);
  if (!parsed.success)
    throw refuse(parsed.error.issues.slice(0, MAX_PROBLEMS).map((issue) => explain(issue, value)));

  const problems: Problem[] = [];
  for (const problem of faultsOf(parsed.data)) if (problems.push(problem) === MAX_PROBLEMS) break;
  if (problems.length > 0) throw refuse(problems);
  return parsed.data;
}

function parseJson(text: string, file: string): unknown {
  const fault = (offset: number, message: string, mend: string) =>
    new InputError({ file, line: text.slice(0, offset).split('\n').length, message, mend });
  if (text.trim() === '')
    throw new InputError({ file, message: 'The file is empty.', mend: 'Export it again.' });

  let depth = 0;
  for (let offset = 0, quoted = false; offset < text.length; offset++) {
    const char = text[offset];
    if (char === '"') quoted = !quoted;
    else if (quoted) offset += Number(char === '\\');
    else if (char === '}' || char === ']') depth--;
    else if ((char === '{' || char === '[') && ++depth > MAX_NESTING)
      throw fault(offset, `This is nested more than ${MAX_NESTING} deep.`, 'Look for a bracket left open.');
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const [, position] = /at position (\d+)/.exec(message) ?? [];
    const end = text.trimEnd().length;
    if (depth > 0 && (message.includes('end of JSON') || Number(position) >= end))
      throw fault(
        end,
        'The file ends before its brackets close.',
        'It was cut short: copy or export it again.',
      );
    // For a stray character the parser gives no position, only the ten characters to each side.
    const [, cut, excerpt = ''] = /, (\.\.\.)?"(.*)"(?:\.\.\.)? is not valid/s.exec(message) ?? [];
    const offset = position ? Number(position) : text.indexOf(excerpt) + (cut ? 10 : 0);
    throw fault(
      offset,
      `This is not valid JSON, near ${show(text.slice(offset, offset + 30).split('\n')[0])}.`,
      'Check the commas, quotes and brackets here, and remove any comment or title.',
    );
  }
}

const at = (root: unknown, path: PropertyKey[]) =>
  path.reduce((value, key) => (value as Record<PropertyKey, unknown> | null | undefined)?.[key], root);

const show = (value: unknown) => JSON.stringify(value).slice(0, 80);

function explain(issue: z.core.$ZodIssue, root: unknown): Problem {
  const [table, index, ...rest] = issue.path;
  const id = at(root, [...issue.path.slice(0, 2), 'id']);
  const entry =
    typeof index === 'number' ? `, item ${index + 1}${typeof id === 'string' ? ` (${show(id)})` : ''}` : '';
  const place = `${rest.length > 0 ? `"${rest.map(String).join('.')}" in ` : ''}"${String(table)}"${entry}`;
  const value = at(root, issue.path);
  if (value === undefined) return { message: `${place} is missing.`, mend: 'Add it.' };
  return { message: `${place} cannot be ${show(value)}.`, mend: `${issue.message.replace(/^.*?: e/, 'E')}.` };
}

function* faultsOf(infra: RailJson): Generator<Problem> {
  for (const table of ['track_sections', 'switches', 'detectors', 'buffer_stops', 'signals'] as const) {
    const seen = new Set<string>();
    for (const { id } of infra[table]) {
      if (seen.has(id)) yield { message: `"${table}" has ${show(id)} twice.`, mend: 'Rename or remove one.' };
      seen.add(id);
    }
  }
  const lengths = new Map(infra.track_sections.map(({ id, length }) => [id, length]));
  const noSection = (place: string, track: string) => ({
    message: `${place} is on the track section ${show(track)}, which the file does not have.`,
    mend: suggest(track, [...lengths.keys()]),
  });
  const located = [
    ['detector', infra.detectors],
    ['buffer stop', infra.buffer_stops],
    ['signal', infra.signals],
    [
      'operational point',
      infra.operational_points.flatMap(({ id, parts }) => parts.map((part) => ({ id, ...part }))),
    ],
  ] as const;
  for (const [kind, things] of located) {
    for (const { id, track, position } of things) {
      const [place, length] = [`The ${kind} ${show(id)}`, lengths.get(track)];
      if (length === undefined) yield noSection(place, track);
      else if (position < -POSITION_SLACK_M || position > length + POSITION_SLACK_M)
        yield {
          message: `${place} is at ${position} m, off ${show(track)}.`,
          mend: `Give a position from 0 to ${length}.`,
        };
    }
  }

  const joined = new Map<string, string>();
  for (const { id, switch_type: type, ports } of infra.switches) {
    const [place, wanted] = [`The switch ${show(id)}`, portsOfType(infra, type)];
    if (!wanted) {
      const mend =
        'Use link, point_switch, crossing, single_slip_switch or double_slip_switch, or define it in "extended_switch_types".';
      yield { message: `${place} has the unknown type ${show(type)}.`, mend };
    } else if (wanted.toSorted().join() !== Object.keys(ports).sort().join()) {
      yield {
        message: `${place} has the ports ${show(Object.keys(ports))}.`,
        mend: `Give it ${show(wanted)}.`,
      };
    }
    for (const { track, endpoint } of Object.values(ports)) {
      const end = `the ${endpoint} of ${show(track)}`;
      if (!lengths.has(track)) yield noSection(place, track);
      else if (joined.has(end))
        yield {
          message: `${place} joins ${end}, and so does ${show(joined.get(end))}.`,
          mend: 'Join each end once.',
        };
      joined.set(end, id);
    }
  }
}
