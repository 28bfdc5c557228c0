// For the commands that serve several territories at once.
import { MAX_TERRITORIES } from '@highball/contracts';
import { InputError, suggest } from '@highball/documents';
import { sameTerritory } from '@highball/journal';

/** Collects a flag that may be given several times. */
export const each = (text: string, earlier: string[] = []) => [...earlier, text];

export function checkTerritoryIds(ids: string[]): void {
  if (ids.length > MAX_TERRITORIES) {
    throw new InputError({
      message: `One office serves at most ${MAX_TERRITORIES} territories.`,
      mend: 'Give the rest to another office.',
    });
  }
  const twice = ids.find((id, index) => ids.slice(0, index).some((other) => sameTerritory(other, id)));
  if (twice !== undefined) {
    throw new InputError({
      message: `Two of the territories have the id ${twice}.`,
      mend: 'Name it once, or change "id" in one of the files.',
    });
  }
}

/** Hands a flag's values to the territories: each as `ID=VALUE`, or else one for every territory, in order. */
export function shareOut(flag: string, values: string[], ids: string[]): (string | undefined)[] {
  const refuse = (message: string, mend: string) => new InputError({ message, mend });
  const named = values.flatMap((text) => {
    const [, name, value] = /^([\w.-]+)=(.*)$/s.exec(text) ?? [];
    return name === undefined || value === undefined ? [] : [{ name, value }];
  });
  if (named.length === 0 && values.length === ids.length) return values;
  if (named.length < values.length) {
    throw refuse(
      `It is not clear which territory each ${flag} is for.`,
      `Give one for each of ${ids.join(', ')}, in that order, or write each as ${flag} ID=VALUE.`,
    );
  }
  for (const { name } of named) {
    if (!ids.some((id) => sameTerritory(name, id)))
      throw refuse(`${flag} names ${name}, which this office does not serve.`, suggest(name, ids));
  }
  return ids.map((id) => {
    const [only, second] = named.filter(({ name }) => sameTerritory(name, id));
    if (second) throw refuse(`${flag} is given twice for ${id}.`, 'Give it once.');
    return only?.value;
  });
}
