// A directive in the words in which it is read out and printed. The lines are numbered as on NORAC's Form D.
import type {
  CrossingFailure,
  Directive,
  DirectiveKind,
  DirectiveState,
  DirectiveTerms,
  Flaggers,
  Party,
} from '@highball/contracts';
import { find, type Territory } from '@highball/territory';
import { localTime } from '../words/time';
import { crossingNamed, extentOf, stretchOf, type Extent } from './limits';
import { crossingMph, holderOf } from './terms';

export const KIND_NAMES: Record<DirectiveKind, string> = {
  speed: 'Speed restriction',
  'out-of-service': 'Track out of service',
  'working-limits': 'Working limits',
  'foul-time': 'Foul time',
  crossing: 'Crossing malfunction',
  'pass-signal': 'Permission past a Stop signal',
};

export const STATE_NAMES: Record<DirectiveState, string> = {
  draft: 'draft',
  transmitted: 'transmitted',
  repeated: 'repeated',
  'in-effect': 'in effect',
  released: 'released',
  cancelled: 'cancelled',
  void: 'void',
};

export const PARTY_NAMES: Record<Party, string> = {
  crews: 'train crews',
  railroads: 'other railroads',
  police: 'the police',
};

const FAILURES: Record<CrossingFailure, string> = {
  'activation-failure': 'an activation failure',
  'false-activation': 'a false activation',
  'partial-activation': 'a partial activation',
};

const FLAGGERS: Record<Flaggers, string> = {
  none: 'no flagger',
  some: 'a flagger, but not for each direction',
  'each-direction': 'a flagger for each direction',
  officer: 'a uniformed officer',
};

const LINES: Record<DirectiveKind, number> = {
  speed: 1,
  'out-of-service': 4,
  'working-limits': 5,
  crossing: 12,
  'foul-time': 13,
  'pass-signal': 13,
};
const OTHER_LINE = 13;

export interface FormD {
  /** As `formNumber` gives it. */
  number: string;
  date: string;
  to: string[];
  lines: { line: number; text: string }[];
}

/** `1220-3`: the month and day, and that day's count. Directives outlast midnight, so the count alone will not do. */
export function formNumber(number: number): string {
  return `${String(Math.floor(number / 1000) % 10_000).padStart(4, '0')}-${number % 1000}`;
}

/** `Foul time 1220-3 (Gang 12)`. */
export function sayDirective({ number, terms }: Pick<Directive, 'number' | 'terms'>): string {
  const whose = terms.kind === 'crossing' ? terms.crossing : holderOf(terms);
  return `${KIND_NAMES[terms.kind]} ${formNumber(number)}${whose === undefined ? '' : ` (${whose})`}`;
}

export function sayTerms(territory: Territory, terms: DirectiveTerms): string {
  if (terms.kind === 'pass-signal')
    return `${terms.train} may pass Stop signal ${terms.signal} and proceed to ${terms.exit} at restricted speed.`;
  if (terms.kind === 'crossing') {
    const milepost = terms.milepost ?? crossingNamed(territory, terms)[0]?.milepost;
    const mph = crossingMph(terms.failure, terms.flaggers);
    const order =
      mph === undefined
        ? 'Proceed at normal speed'
        : mph === 0
          ? 'Stop, and do not enter the crossing until a crew member flags road traffic'
          : `Do not exceed ${mph} mph over the crossing`;
    const place = milepost === undefined ? '' : `, MP ${milepost},`;
    return `${terms.crossing} crossing${place} has ${FAILURES[terms.failure]}, with ${FLAGGERS[terms.flaggers]}. ${order}.`;
  }
  const names = [...new Set(terms.tracks)].map((id) => {
    const name = find(territory.tracks, id)?.name;
    return name === undefined ? id : `${name} (${id})`;
  });
  const limits = `${names.join(', ')}${between(stretchOf(territory, terms) ?? extentOf(territory, terms.tracks))}`;
  switch (terms.kind) {
    case 'speed':
      return `Do not exceed ${terms.mph} mph on ${limits}.`;
    case 'out-of-service':
      return `Track out of service: ${limits}, in charge of ${terms.holder}.`;
    case 'working-limits':
      return `Working limits on ${limits}, in charge of ${terms.holder}.`;
    case 'foul-time':
      return `${terms.holder} has foul time on ${limits}.`;
  }
}

/** A changed territory may have lost the tracks, and with them their mileposts. */
const between = ({ fromMilepost, toMilepost }: Extent) =>
  Number.isFinite(fromMilepost) ? ` between MP ${fromMilepost} and MP ${toMilepost}` : '';

export function formD(territory: Territory, directive: Directive): FormD {
  const { number, terms, addressees, drafted, until, supersedes, remarks } = directive;
  const { timeZone } = territory;
  const date = localTime(drafted.at, timeZone, 'day');
  const expected = (time: string) => {
    const day = localTime(time, timeZone, 'day');
    const when = `${localTime(time, timeZone, 'minutes')}${day === date ? '' : ` on ${day}`}`;
    return holderOf(terms) === undefined
      ? `Expected to end at ${when}; in effect until cancelled.`
      : `Report clear by ${when}.`;
  };
  const others = [
    until === undefined ? undefined : expected(until),
    supersedes === undefined
      ? undefined
      : `Form D ${formNumber(Number(supersedes))} is cancelled when this takes effect.`,
    remarks,
  ];
  return {
    number: formNumber(number),
    date,
    to: addressees.map(({ name }) => name),
    lines: [
      { line: LINES[terms.kind], text: sayTerms(territory, terms) },
      ...others.flatMap((text) => (text === undefined ? [] : { line: OTHER_LINE, text })),
    ],
  };
}
