// The indications of a control point. Their order is public: a new kind goes after all that are here.
import {
  isProtected,
  type DeviceIndication,
  type Indications,
  type SignalIndication,
  type TrackIndication,
  type ZoneIndication,
} from '@highball/contracts';
import { get } from '@highball/territory';
import { label, type Label, type Plant } from './plant';

export interface Bit extends Label {
  object: string;
  isOn(shown: Indications): boolean;
  /** Applies a 1 to a picture that began blank. */
  turnOn(shown: Indications): void;
}

export interface Countdown extends Label {
  signal: string;
  field: 'timeLeftS' | 'releaseLeftS';
}

type Row<T> = [mnemonic: string, description: string, isOn: (of: T) => boolean, turnOn?: (of: T) => void];

/** A bit that is on while `key` has this value. */
function when<T, K extends keyof T>(mnemonic: string, description: string, key: K, value: T[K]): Row<T> {
  return [mnemonic, description, (of) => of[key] === value, (of) => void (of[key] = value)];
}

type Part<T> = (shown: Indications, object: string) => T;

/** A large territory has hundreds of thousands, so each holds only its object and what its kind shares. */
class RowBit<T> implements Bit {
  constructor(
    readonly object: string,
    private readonly pick: Part<T>,
    private readonly row: Row<T>,
  ) {}

  get name(): string {
    return label(this.object, this.row[0], this.description).name;
  }

  get description(): string {
    return this.row[1];
  }

  isOn(shown: Indications): boolean {
    return this.row[2](this.pick(shown, this.object));
  }

  turnOn(shown: Indications): void {
    this.row[3]?.(this.pick(shown, this.object));
  }
}

const bits = <T>(object: string, pick: Part<T>, rows: Row<T>[]): Bit[] =>
  rows.map((row) => new RowBit(object, pick, row));

const trackIn: Part<TrackIndication> = (shown, id) => get(shown.tracks, id);
const deviceIn: Part<DeviceIndication> = (shown, id) => get(shown.devices, id);
const signalIn: Part<SignalIndication> = (shown, id) => get(shown.signals, id);

const trackRows = ({ headings }: Plant): Row<TrackIndication>[] => [
  when('TK', 'Occupied', 'occupied', true),
  when('TBK', 'Blocked', 'blocked', true),
  ['LK', 'Locked by a route', (track) => track.lined !== undefined],
  ...headings.map((heading): Row<TrackIndication> =>
    when(`${heading.charAt(0).toUpperCase()}FK`, `Lined ${heading}ward`, 'lined', heading),
  ),
  when('PSK', 'Passenger train stored', 'stored', 'passenger'),
  when('FSK', 'Freight stored', 'stored', 'freight'),
];

const DEVICE_ROWS: Row<DeviceIndication>[] = [
  when('NWK', 'Proved normal', 'position', 'normal'),
  [
    'RWK',
    'Proved reverse',
    (device) => device.position === 'reverse',
    (device) => {
      // Both at once prove nothing.
      if (device.position) delete device.position;
      else device.position = 'reverse';
    },
  ],
  when('LK', 'Locked', 'locked', true),
  when('TBK', 'Blocked', 'blocked', true),
  when('RCK', 'Called reverse; 0 is called normal', 'called', 'reverse'),
];

const SIGNAL_ROWS: Row<SignalIndication>[] = [
  ['GK', 'Not at Stop', (signal) => signal.aspect !== 'stop', (signal) => (signal.aspect = 'approach')],
  ['RK', 'Requested or clear', (signal) => signal.requested || signal.aspect !== 'stop'],
  when('TBK', 'Blocked', 'blocked', true),
  [
    'DK',
    'Shows Clear; GK alone is Approach',
    (signal) => signal.aspect === 'clear',
    (signal) => {
      if (signal.aspect !== 'stop') signal.aspect = 'clear';
    },
  ],
  when('RQK', 'Requested and not yet clear', 'requested', true),
  ['TEK', 'Time locking is running', (signal) => signal.timeLeftS > 0],
  when('HLK', 'Its route or stored train holds locks', 'holding', true),
];

const signalBits = (id: string, exits: string[]) =>
  bits(id, signalIn, [
    ...SIGNAL_ROWS,
    ...exits.map((exit): Row<SignalIndication> => when(`XK_${exit}`, `Routed to ${exit}`, 'exit', exit)),
  ]);

const INTRUSION: Row<TrackIndication> = when('IDK', 'Intrusion detected on or beside it', 'intrusion', true);
const CALL_ON: Row<SignalIndication> = when(
  'COK',
  'Shows Restricting, for a call-on',
  'aspect',
  'restricting',
);

function zoneBits({ id, zone }: Plant): Bit[] {
  if (!zone) return [];
  return bits<ZoneIndication>(id, (shown) => shown.zone ?? { overdue: false }, [
    ...zone.modes.flatMap(({ id: mode, name }): Row<ZoneIndication>[] => [
      when(`MODE${mode}K`, `In mode ${mode} (${name})`, 'mode', mode),
      when(`MODE${mode}RK`, `Mode ${mode} (${name}) requested`, 'requested', mode),
    ]),
    when('OVERDUEK', 'The mode change is overdue', 'overdue', true),
  ]);
}

const healthBits = ({ id, peers }: Plant) =>
  bits<Indications>(id, (shown) => shown, [
    when('RESTARTK', 'Restarted, and holding its locks', 'restarting', true),
    ...peers.map((peer): Row<Indications> => [
      `LDK_${peer}`,
      `The vital link to ${peer} is down`,
      (shown) => shown.linksDown.includes(peer),
      (shown) => shown.linksDown.push(peer),
    ]),
  ]);

class ProtectedBit extends RowBit<{ protected?: boolean }> {
  override isOn(shown: Indications): boolean {
    return isProtected(shown, this.object);
  }
}
const PROTECTED: Row<{ protected?: boolean }> = when('PRK', 'Protected under a directive', 'protected', true);

export function bitsOf(plant: Plant): Bit[] {
  const rows = trackRows(plant);
  return [
    ...plant.tracks.flatMap((id) => bits(id, trackIn, rows)),
    ...plant.devices.flatMap((id) => bits(id, deviceIn, DEVICE_ROWS)),
    ...plant.signals.flatMap(({ id, exits }) => signalBits(id, exits)),
    ...zoneBits(plant),
    ...healthBits(plant),
    ...plant.guarded.map((id) => new RowBit(id, trackIn, INTRUSION)),
    ...plant.signals.map(({ id }) => new RowBit(id, signalIn, CALL_ON)),
    ...bits<Indications>(plant.id, (shown) => shown, [when('LCK', 'Under local control', 'local', true)]),
    ...plant.tracks.map((id) => new ProtectedBit(id, trackIn, PROTECTED)),
    ...plant.devices.map((id) => new ProtectedBit(id, deviceIn, PROTECTED)),
    ...plant.signals.map(({ id }) => new ProtectedBit(id, signalIn, PROTECTED)),
  ];
}

export function countdownsOf({ signals }: Plant): Countdown[] {
  return signals.flatMap(({ id: signal }): Countdown[] => [
    { ...label(signal, 'TIME_S', 'Seconds of time locking left'), signal, field: 'timeLeftS' },
    { ...label(signal, 'RELEASE_S', 'Seconds of the timed release left'), signal, field: 'releaseLeftS' },
  ]);
}
