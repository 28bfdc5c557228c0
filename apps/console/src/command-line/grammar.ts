export const NOUNS = {
  signal: 'signal',
  hand: 'hand switch',
  exit: 'track',
  track: 'track',
  device: 'switch or derail',
  position: 'position',
  object: 'track, switch, derail or signal',
  source: 'thing that can raise an alarm',
  controlPoint: 'control point',
  zone: 'zone',
  mode: 'mode',
  train: 'train id',
  grant: 'choice',
  toggle: 'choice',
  scope: 'control point',
  routes: 'choice',
  routing: 'choice',
  class: 'class',
  heading: 'direction',
  fault: 'fault',
  equipment: 'kind of equipment',
};
export type Slot = keyof typeof NOUNS;

export interface Verb {
  slots: Slot[];
  /** Free text may follow the slots, or must. */
  tail?: 'optional' | 'required';
  usage: string;
  does: string;
}

/** A usage that has more words than there are slots ends in free text. */
function verb(usage: string, slots: Slot[], does: string): Verb {
  const rest = usage.split(' ')[slots.length + 1];
  return {
    usage,
    slots,
    does,
    tail: rest === undefined ? undefined : rest.startsWith('[') ? 'optional' : 'required',
  };
}

const ENDS: Slot[] = ['signal', 'exit'];

const ROUTING = {
  route: verb('route SIGNAL EXIT', ENDS, 'Line a route, to a near exit or a far one'),
  cancel: verb('cancel SIGNAL', ['signal'], 'Put a signal to Stop, or call off its release'),
  fleet: verb('fleet SIGNAL EXIT', ENDS, 'Line it again behind each train'),
  unfleet: verb('unfleet SIGNAL', ['signal'], 'End the fleeting'),
  stack: verb('stack SIGNAL EXIT', ENDS, 'Line it when its way is free'),
  unstack: verb('unstack SIGNAL EXIT', ENDS, 'Cancel a stacked route'),
  'call-on': verb('call-on SIGNAL EXIT', ENDS, 'Admit a train to an occupied track'),
  release: verb('release SIGNAL [REASON]', ['signal'], 'Start the timed release of a stuck route'),
  throw: verb('throw DEVICE normal|reverse', ['device', 'position'], 'Throw a switch or derail'),
  unlock: verb('unlock SWITCH', ['hand'], 'Release the lock of a hand switch'),
  lock: verb('lock SWITCH', ['hand'], 'Lock it again'),
  block: verb('block OBJECT [REASON]', ['object'], 'Put a block on'),
  unblock: verb('unblock OBJECT', ['object'], 'Take a block off'),
  mode: verb('mode [ZONE] MODE', ['zone', 'mode'], 'Request a mode'),
  local: verb(
    'local POINT grant|withdraw',
    ['controlPoint', 'grant'],
    'Grant local control, or take it back',
  ),
};

const AUTOMATIC = {
  auto: verb(
    'auto POINT|desk all|passenger|none',
    ['scope', 'routes'],
    'Say which trains it routes by itself',
  ),
  'auto-train': verb(
    'auto-train TRAIN automatic|manual|default',
    ['train', 'routing'],
    'Say so for one train',
  ),
  hold: verb('hold SIGNAL', ['signal'], 'Keep automatic routing from clearing it'),
  unhold: verb('unhold SIGNAL', ['signal'], 'End the hold'),
};

const TRAINS = {
  name: verb('name TRACK ID', ['track'], 'Put an id on a track'),
  rename: verb('rename TRAIN ID', ['train'], 'Change an id'),
  move: verb('move TRAIN TRACK', ['train', 'track'], 'Move an id'),
  remove: verb('remove TRAIN', ['train'], 'Remove an id'),
  engine: verb('engine TRAIN TEXT', ['train'], 'Enter its engine'),
  crew: verb('crew TRAIN TEXT', ['train'], 'Enter its crew'),
  switching: verb('switching TRAIN on|off', ['train', 'toggle'], 'Mark a freight as switching'),
  train: verb('train TRAIN', ['train'], 'Open all its details'),
  advice: verb('advice TRAIN', ['train'], 'See when it can go, and why not sooner'),
  cab: verb('cab TRAIN', ['train'], 'Show its cab display'),
  'cut-out': verb('cut-out TRAIN EQUIPMENT', ['train', 'equipment'], 'Record equipment as cut out'),
};

const DIRECTIVES = {
  directives: verb('directives [NUMBER]', [], 'Open the drawer, or one directive'),
  foul: verb('foul TRACK [HOLDER]', ['track'], 'Begin foul time'),
  work: verb('work TRACK [HOLDER]', ['track'], 'Begin working limits'),
  'out-of-service': verb('out-of-service TRACK [HOLDER]', ['track'], 'Begin to take track out of service'),
  slow: verb('slow TRACK [FROM TO MPH]', ['track'], 'Begin a speed restriction'),
  crossing: verb('crossing [NAME]', [], 'Begin a crossing malfunction'),
  pass: verb('pass SIGNAL', ['signal'], 'Begin a permission past a Stop signal'),
};

const ALARMS = {
  ack: verb('ack [OBJECT|all|reminder]', [], 'Acknowledge; alone, the most urgent'),
  shelve: verb('shelve OBJECT MINUTES REASON', ['source'], 'Shelve its alarm'),
  unshelve: verb('unshelve OBJECT', ['source'], 'Bring it back'),
  mute: verb('mute', [], 'Turn the sound off, or on'),
};

const DESKS = {
  desks: verb('desks', [], 'See who holds what'),
  take: verb('take', [], 'Take the vacant desk'),
  offer: verb('offer USER', [], 'Offer your desk to a relief'),
  accept: verb('accept', [], 'Read and accept an offer'),
  users: verb('users', [], 'Manage users, as a supervisor'),
};

const VIEW = {
  find: verb('find OBJECT', ['object'], 'Go to it on the diagram'),
  fit: verb('fit', [], 'Show the whole territory'),
  stringline: verb('stringline', [], 'Open or close the stringline'),
  legend: verb('legend', [], 'Explain the symbols'),
  help: verb('help', [], 'List the commands and keys'),
};

const DEMO = {
  speed: verb('speed NUMBER', [], 'Set the speed; 0 pauses'),
  instructor: verb('instructor', [], 'Open or close the drawer'),
  place: verb('place CLASS TRACK DIRECTION NAME', ['class', 'track', 'heading'], 'Place a train'),
  turn: verb('turn NAME', [], 'Turn it'),
  lift: verb('lift NAME', [], 'Take it away'),
  hand: verb('hand SWITCH normal|reverse', ['hand', 'position'], 'Throw a hand switch, as its crew'),
  spur: verb('spur SWITCH NAME', ['hand'], 'Send a train into its spur'),
  emerge: verb('emerge SWITCH DIRECTION NAME', ['hand', 'heading'], 'Bring one out'),
  fault: verb('fault KIND TARGET [SECONDS]', ['fault'], 'Inject a fault'),
  mend: verb('mend TARGET', [], 'End its faults'),
};

export const VERB_GROUPS = {
  Routing: ROUTING,
  'Automatic routing': AUTOMATIC,
  Trains: TRAINS,
  Directives: DIRECTIVES,
  Alarms: ALARMS,
  Desks: DESKS,
  View: VIEW,
  Demo: DEMO,
};
export const VERBS = {
  ...ROUTING,
  ...AUTOMATIC,
  ...TRAINS,
  ...DIRECTIVES,
  ...ALARMS,
  ...DESKS,
  ...VIEW,
  ...DEMO,
};
export type VerbName = keyof typeof VERBS;

export function verbNamed(typed: string): (Verb & { name: VerbName }) | undefined {
  const name = (Object.keys(VERBS) as VerbName[]).find((each) => each === typed.toLowerCase());
  return name && { name, ...VERBS[name] };
}
