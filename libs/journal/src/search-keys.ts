// What an event is found by. Verification derives these again, so a change to the keys of events that
// are already stored is a change of the journal's format.
import { AUTOMATIC_USER, type EventFilter, type JournalEvent } from '@highball/contracts';

export type Facet = 'object' | 'train' | 'trainId' | 'user' | 'directive' | 'request';

/** The subject of every event. */
const ANY_SUBJECT = '';

const named = (facet: Facet, fields: string) => fields.split(' ').map((field) => [field, facet] as const);

/** Fields are known by name at any depth, so a new type of event is indexed if it uses the same words. */
const FACETS = new Map([
  ...named('object', 'id object objects obstacles target entrance exit zone track tracks'),
  ...named('object', 'controlPoint controlPoints'),
  ...named('train', 'train trains trainName trainNames'),
  ...named('trainId', 'trainId trainIds'),
  ...named('user', 'user owner account holder'),
  ...named('directive', 'directiveId'),
  ...named('request', 'requestId'),
]);

/** Lists of all that stood at the time, which the event is not about. */
const BACKGROUND = new Set(['handover', 'desks', 'trips']);

type Name = [facet: Facet, name: string];

/** All that an event names, as it spells them. */
export function namesIn(event: JournalEvent): Name[] {
  const names: Name[] = [];
  collect(event, '', names);
  if (event.type === 'desk' && event.from !== undefined) names.push(['user', event.from]);
  if ('transfer' in event) names.push(['user', event.transfer.from], ['user', event.transfer.to]);
  return names;
}

/** An event is indexed under each of its subjects with each of its kinds. */
export function searchKeys(event: JournalEvent): [subject: string, kind: string][] {
  const subjects = new Set([ANY_SUBJECT]);
  for (const [facet, name] of namesIn(event)) subjects.add(subject(facet, name));
  const keys: [string, string][] = [];
  for (const kind of kindsOf(event)) for (const each of subjects) keys.push([each, kind]);
  return keys;
}

export function subjectsOf(filter: EventFilter): string[] {
  const subjects = (['train', 'user', 'object', 'directive', 'request'] as const).flatMap((facet) => {
    const name = filter[facet];
    return name === undefined ? [] : [subject(facet, name)];
  });
  return subjects.length > 0 ? subjects : [ANY_SUBJECT];
}

/** A train's name and id share a letter. Quoted, for the same reason as a `ref`. */
const subject = (facet: Facet, name: string) =>
  facet.charAt(0) + JSON.stringify(facet === 'request' ? name : name.trim().normalize().toLowerCase());

/** What can be searched for besides an event's `type`. */
export const DERIVED_KINDS = ['refusal', 'mode', 'alarm-raised', 'user-command', 'gap'];

function kindsOf(event: JournalEvent): string[] {
  const kinds: string[] = [event.type];
  const result = event.type === 'local-action' ? event.detail : 'verdict' in event ? event.verdict : event;
  if (result && 'outcome' in result && result.outcome === 'refused') kinds.push('refusal');
  if (event.type === 'state' && event.kind === 'zone') kinds.push('mode');
  if (event.type === 'alarm' && event.change === 'raised') kinds.push('alarm-raised');
  if (event.type === 'command' && event.cause === undefined && event.user !== AUTOMATIC_USER)
    kinds.push('user-command');
  if (event.gapSince !== undefined) kinds.push('gap');
  return kinds;
}

function collect(value: unknown, field: string, names: Name[]): void {
  if (typeof value === 'string') {
    const facet = FACETS.get(field);
    if (facet) names.push([facet, value]);
  } else if (Array.isArray(value)) {
    for (const item of value) collect(item, field, names);
  } else if (typeof value === 'object' && value !== null && !BACKGROUND.has(field)) {
    const isTrain = FACETS.get(field) === 'train';
    for (const key in value) {
      collect(value[key as keyof object], isTrain && key === 'name' ? 'trainName' : key, names);
    }
  }
}
