import { EventBody, type EventFilter } from '@highball/contracts';
import { DERIVED_KINDS } from '@highball/journal';
import * as z from 'zod';
import { checkName } from '../http/names';
import { Name, Time } from '../http/query';

const KINDS = [
  ...EventBody.options.map((body) => ('shape' in body ? body.shape.type.value : 'state')),
  ...DERIVED_KINDS,
];

export const SPAN = {
  from: Time.optional().describe('The earliest time, which is included'),
  to: Time.optional().describe('The latest time, which is included'),
};

export const FilterQuery = z.object({
  ...SPAN,
  object: Name.optional().describe("An object's or a control point's id"),
  train: Name.optional().describe("A train's name or `trainId`"),
  user: Name.optional(),
  directive: Name.optional().describe('A `directiveId`'),
  kind: z
    .string({ error: 'Give it once, with commas between the kinds.' })
    .optional()
    .describe(`Any of these, with commas between: ${KINDS.join(', ')}`),
});
export type FilterQuery = z.infer<typeof FilterQuery>;

const timeMs = (time?: string) => (time === undefined ? undefined : Date.parse(time));
const unlessBlank = (name?: string) => (name === '' ? undefined : name);

/** Names go unchecked: an old shift may have objects and users that are there no longer. */
export function filterOf({ from, to, object, train, user, directive, kind = '' }: FilterQuery): EventFilter {
  const kinds = [...new Set(kind.toLowerCase().match(/[^\s,]+/g))];
  for (const each of kinds) checkName('kind', each, 'kind of event', KINDS);
  return {
    fromMs: timeMs(from),
    toMs: timeMs(to),
    object: unlessBlank(object),
    train: unlessBlank(train),
    user: unlessBlank(user),
    directive: unlessBlank(directive),
    kinds: kinds.length > 0 ? kinds : undefined,
  };
}
