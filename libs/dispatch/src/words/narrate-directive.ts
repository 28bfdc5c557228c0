import { Party, type Directive, type DirectiveChange, type EventOf } from '@highball/contracts';
import type { Territory } from '@highball/territory';
import { formNumber, PARTY_NAMES, sayDirective, sayTerms } from '../directives/form-d';
import type { Told } from './narrate-desk';
import { localTime } from './time';

export function tellDirective(territory: Territory, event: EventOf<'directive'>): Told {
  const { change, directive, user, step = 'restore', verdict } = event;
  const { terms, addressees, until, ended, told, trouble } = directive;
  const names = (list: Directive['addressees']) => list.map(({ name }) => name).join(', ');
  const ending = [
    ended?.clear && `. ${ended.clear} reported clear`,
    ended?.supersededBy && `, superseded by ${formNumber(Number(ended.supersededBy))}`,
    ended?.reason && `: “${ended.reason}”`,
  ].join('');
  const parties = Party.options.filter((party) => told?.[party]).map((party) => PARTY_NAMES[party]);
  const words: Record<DirectiveChange, string> = {
    drafted: `drafted. ${sayTerms(territory, terms)}`,
    placing: 'sent to the field',
    transmitted: `transmitted to ${names(addressees)}`,
    repeated: `repeated by ${names(addressees.filter(({ repeatedAt }) => repeatedAt))}`,
    'in-effect': `in effect. ${sayTerms(territory, terms)}`,
    released: `released${ending}`,
    cancelled: `cancelled${ending}`,
    void: `void${ending}`,
    extended: `now runs until ${until ? localTime(until, territory.timeZone, 'minutes') : ''}`,
    told: `told to ${parties.join(', ')}`,
    restored: 'is protected in the field again',
    failed: `${step} ${verdict?.outcome ?? 'unconfirmed'}. ${verdict?.reason ?? trouble ?? ''}`,
    lifted: 'is lifted in the field',
  };
  const failed = change === 'failed';
  return [
    user,
    `${sayDirective(directive)}${failed ? ':' : ''} ${words[change]}`,
    failed ? 'refused' : 'desk',
  ];
}

export function tellStrayRemoval({ user, number, target, reason, verdict }: EventOf<'stray-removal'>): Told {
  const what = `the unexplained protection ${number} on ${target}`;
  if (!verdict) return [user, `Asked to lift ${what}: “${reason}”`, 'trouble'];
  return verdict.outcome === 'accepted'
    ? [user, `Lifted ${what}`, 'trouble']
    : [user, `Lifting ${what} ${verdict.outcome}. ${verdict.reason ?? ''}`, 'refused'];
}
