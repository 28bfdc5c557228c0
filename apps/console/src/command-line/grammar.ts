import type { Territory } from '@highball/territory';

export type Slot = 'signal' | 'exit' | 'device' | 'position' | 'object' | 'zone' | 'mode';

interface Verb {
  slots: Slot[];
  /** Free text may follow the slots. */
  tail?: boolean;
  usage: string;
  does: string;
}

export const VERBS = {
  route: { slots: ['signal', 'exit'], usage: 'route SIGNAL EXIT', does: 'Line a route and clear its signal' },
  cancel: {
    slots: ['signal'],
    usage: 'cancel SIGNAL',
    does: 'Put a signal to Stop, or call off its timed release',
  },
  throw: {
    slots: ['device', 'position'],
    usage: 'throw DEVICE normal|reverse',
    does: 'Throw a switch or derail',
  },
  block: {
    slots: ['object'],
    tail: true,
    usage: 'block OBJECT [REASON]',
    does: 'Block a track, switch, derail or signal',
  },
  unblock: { slots: ['object'], usage: 'unblock OBJECT', does: 'Take a block off' },
  release: {
    slots: ['signal'],
    tail: true,
    usage: 'release SIGNAL [REASON]',
    does: 'Start the timed release of a stored train that is not there',
  },
  mode: { slots: ['zone', 'mode'], usage: 'mode [ZONE] MODE', does: 'Request a mode' },
  ack: { slots: [], usage: 'ack', does: 'Acknowledge the oldest reminder' },
  find: { slots: ['object'], usage: 'find OBJECT', does: 'Go to an object on the diagram' },
  fit: { slots: [], usage: 'fit', does: 'Show the whole territory' },
  speed: { slots: [], tail: true, usage: 'speed NUMBER', does: 'Set the demo’s speed; 0 pauses it' },
  legend: { slots: [], usage: 'legend', does: 'Explain the symbols' },
  help: { slots: [], usage: 'help', does: 'List the commands and keys' },
} satisfies Record<string, Verb>;

export type VerbName = keyof typeof VERBS;

export function verbNamed(typed: string): (Verb & { name: VerbName }) | undefined {
  const name = (Object.keys(VERBS) as VerbName[]).find((verb) => verb === typed.toLowerCase());
  return name && { name, ...VERBS[name] };
}

export const NOUNS: Record<Slot, string> = {
  signal: 'signal',
  exit: 'track',
  device: 'switch or derail',
  position: 'position',
  object: 'track, switch, derail or signal',
  zone: 'zone',
  mode: 'mode',
};

/** All that may stand in a slot, after the word before it. */
export function namesFor(territory: Territory, slot: Slot, previous: string | undefined): string[] {
  const { signals, tracks, devices, zones } = territory;
  if (slot === 'position') return ['normal', 'reverse'];
  if (slot === 'mode') {
    return Object.values(zones).flatMap(({ id, modes }) =>
      id === previous ? modes.map((mode) => mode.id) : [],
    );
  }
  const tables = {
    signal: [signals],
    exit: [tracks],
    device: [devices],
    zone: [zones],
    object: [tracks, devices, signals],
  };
  return tables[slot].flatMap((table) => Object.keys(table));
}

/** An id's own name, without its control point. */
export const localName = (id: string) => id.slice(id.indexOf('.') + 1);

/** A name in any letter case; or, where that is enough to tell, without its control point. */
export function namesMatching(typed: string, names: string[]): string[] {
  if (names.includes(typed)) return [typed];
  const folded = typed.toLowerCase();
  const whole = names.filter((name) => name.toLowerCase() === folded);
  return whole.length > 0 ? whole : names.filter((name) => localName(name).toLowerCase() === folded);
}
