import { InputError, type Problem } from '@highball/documents';
import { territoryFrom } from '@highball/testing';

/** Anything but an `InputError` is thrown on. */
export function problemsIn(text: string): Problem[] {
  try {
    territoryFrom(text);
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.problems;
    throw error;
  }
}

export const messagesIn = (text: string) => problemsIn(text).map(({ message, mend }) => `${message} ${mend}`);

/** Throws if an edit changes nothing. */
export function edited(text: string, ...edits: [string | RegExp, string][]): string {
  return edits.reduce((before, [old, fresh]) => {
    const after = before.replace(old, fresh);
    if (after === before) throw new Error(`Nothing matches ${old}`);
    return after;
  }, text);
}

export function withoutDerail(text: string, id: string): string {
  return text
    .replace(new RegExp(`^ +${id}: \\{milepost.*\n`, 'm'), '')
    .replace(
      new RegExp(`^ +- \\{id: .*reverse: ${id},.*\n|^ +- id: \\w+\n +reverse: ${id}\n.*\n.*\n`, 'gm'),
      '',
    )
    .replace(new RegExp(`${id}(: normal)?, |, ${id}(: normal)?|${id}: normal`, 'g'), '');
}
