// How a directive stands, for the diagram and the lists: live, in a replay and in the overview alike.
import { hasEnded, type Directive, type DirectiveTerms } from '@highball/contracts';
import type { ShownDirective } from '@highball/diagram';
import {
  crossingMph,
  fieldStateOf,
  formNumber,
  holderOf,
  KIND_NAMES,
  sayTerms,
  STATE_NAMES,
  stretchOf,
  tracksOf,
  type Picture,
} from '@highball/dispatch';
import type { Route, Territory } from '@highball/territory';

const MAX_TAG_NAME = 12;
const SHORT_NAMES = {
  'foul-time': 'FOUL',
  'working-limits': 'WORK',
  'out-of-service': 'OOS',
  'pass-signal': 'PASS',
};

export interface Standing {
  tone: Exclude<ShownDirective['standing'], 'preview'>;
  /** Its step, or whatever matters more. */
  word: string;
}

export const isOverdue = (directive: Directive, nowMs: number) =>
  directive.state === 'in-effect' && directive.until !== undefined && Date.parse(directive.until) < nowMs;

/** A permit goes to the field only as it takes effect. */
export const mustBeHeld = ({ state, terms, ended }: Directive) =>
  terms.kind === 'pass-signal' ? state === 'in-effect' : state !== 'draft' && !ended;

export function standingOf(
  territory: Territory,
  picture: Picture,
  directive: Directive,
  nowMs: number,
): Standing {
  const { state, placed } = directive;
  const { missing, unknown } = fieldStateOf(territory, picture, directive);
  if (mustBeHeld(directive) && missing.length > 0) return { tone: 'trouble', word: 'not held' };
  if (isOverdue(directive, nowMs)) return { tone: 'trouble', word: 'overdue' };
  if (mustBeHeld(directive) && unknown.length > 0) return { tone: 'trouble', word: 'unconfirmed' };
  if (hasEnded(directive) && placed) return { tone: 'pending', word: 'lifting' };
  return { tone: state === 'in-effect' ? 'in-effect' : 'pending', word: STATE_NAMES[state] };
}

function gistOf(terms: DirectiveTerms): string {
  if (terms.kind === 'speed') return `${terms.mph} MPH`;
  if (terms.kind === 'crossing') {
    const mph = crossingMph(terms.failure, terms.flaggers);
    return `XING ${mph === undefined ? 'FLAGGED' : mph === 0 ? 'STOP' : `${mph} MPH`}`;
  }
  const name = Array.from(holderOf(terms) ?? '');
  const short = name.length > MAX_TAG_NAME ? [...name.slice(0, MAX_TAG_NAME - 1), '…'] : name;
  return `${SHORT_NAMES[terms.kind]} ${short.join('')}`;
}

export function shownTerms(
  territory: Territory,
  terms: DirectiveTerms,
): Omit<ShownDirective, 'id' | 'standing'> {
  const stretch = stretchOf(territory, terms);
  const isWay = ({ plain, entrance, exit }: Route) =>
    terms.kind === 'pass-signal' && plain && entrance === terms.signal && exit === terms.exit;
  const route = terms.kind === 'pass-signal' ? Object.values(territory.routes).find(isWay)?.id : undefined;
  return {
    label: gistOf(terms),
    name: sayTerms(territory, terms),
    sort: stretch ? 'speed' : terms.kind === 'pass-signal' ? 'permit' : 'work',
    spans: tracksOf(territory, terms).map((track) => ({ track, route, ...stretch })),
  };
}

export const titleOf = ({ terms, number }: Directive) => `${KIND_NAMES[terms.kind]} ${formNumber(number)}`;

/** Short enough for a list that must hold many. */
export function briefOf(territory: Territory, { terms }: Directive): string {
  if (terms.kind === 'crossing')
    return `${terms.crossing}, ${gistOf(terms).toLowerCase().replace('xing ', '')}`;
  if (terms.kind === 'pass-signal') return `${terms.train} past ${terms.signal}`;
  const tracks = tracksOf(territory, terms);
  const where = tracks.length > 2 ? `${tracks[0] ?? ''} to ${tracks.at(-1) ?? ''}` : tracks.join(', ');
  return terms.kind === 'speed'
    ? `${terms.mph} mph on ${where}, MP ${terms.fromMilepost} to ${terms.toMilepost}`
    : `${terms.holder} on ${where}`;
}

export function shownDirectives(territory: Territory, picture: Picture, nowMs: number): ShownDirective[] {
  return Object.values(picture.directives).map((directive) => {
    const { tone, word } = standingOf(territory, picture, directive, nowMs);
    const { label, name, ...drawn } = shownTerms(territory, directive.terms);
    return {
      ...drawn,
      id: directive.directiveId,
      label: `${formNumber(directive.number)} ${label}${tone === 'in-effect' ? '' : ` · ${word.toUpperCase()}`}`,
      name: `${titleOf(directive)}, ${word}: ${name}`,
      standing: tone,
    };
  });
}

/** Those that cover a track, or have asked the field to hold an object. */
export function directivesOn(territory: Territory, { directives }: Picture, id: string): Directive[] {
  return Object.values(directives).filter(
    ({ terms, protections }) =>
      protections.some(({ target }) => target === id) || tracksOf(territory, terms).includes(id),
  );
}
