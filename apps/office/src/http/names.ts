import { suggest } from '@highball/documents';
import { badField } from './input';

/** A name that the territory does not have is bad input. */
export function checkName(field: string, name: string, kind: string, known: string[]): void {
  if (!known.includes(name))
    throw badField(field, `${JSON.stringify(name)} is not a ${kind}. ${suggest(name, known)}`);
}

export function checkHeading(
  heading: string | undefined,
  headings: { increasing: string; decreasing: string },
): void {
  if (heading !== undefined)
    checkName('heading', heading, 'heading of this territory', Object.values(headings));
}
