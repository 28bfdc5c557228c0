// The parameters that the routes which read the journal have in common.
import * as z from 'zod';

const MAX_NAME_LENGTH = 128;

export const wholeNumber = (least: number) =>
  z.int({ error: `Make it a whole number, ${least} or more.` }).min(least);

/** With its offset, since a local time can come twice in a night. */
export const Time = z.iso.datetime({
  offset: true,
  error: 'Make it an ISO time such as 2030-01-31T14:05:00Z; write + as %2B.',
});

export const inEra = (text: string) => text >= '1970' && text < '3000';
export const OUT_OF_ERA = 'Make the year from 1970 to 2999.';

export const LocalDate = z.iso
  .date({ error: 'Make it a date such as 2030-01-31.' })
  .refine(inEra, OUT_OF_ERA);

export const Name = z.string({ error: 'Give it once, as text.' }).trim().max(MAX_NAME_LENGTH);

export const inOrder = ({ from, to }: { from?: string; to?: string }) =>
  from === undefined || to === undefined || !(Date.parse(from) > Date.parse(to));

export const OUT_OF_ORDER = { path: ['to'], error: 'It is before `from`. Make it later.' };
