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

function bits<T>(object: string, pick: (shown: Indications) => T, rows: Row<T>[]): Bit[] {
  return rows.map(([mnemonic, description, isOn, turnOn]) => ({
    ...label(object, mnemonic, description),
    object,
    isOn: (shown) => isOn(pick(shown)),
    turnOn: (shown) => turnOn?.(pick(shown)),
  }));
}

const trackBits = (id: string, { headings }: Plant) =>
  bits<TrackIndication>(id, (shown) => get(shown.tracks, id), [
    when('TK', 'Occupied', 'occupied', true),
    when('TBK', 'Blocked', 'blocked', true),
    ['LK', 'Locked by a route', (track) => track.lined !== undefined],
    ...headings.map((heading): Row<TrackIndication> =>
      when(`${heading.charAt(0).toUpperCase()}FK`, `Lined ${heading}ward`, 'lined', heading),
    ),
    when('PSK', 'Passenger train stored', 'stored', 'passenger'),
    when('FSK', 'Freight stored', 'stored', 'freight'),
  ]);

const deviceBits = (id: string) =>
  bits<DeviceIndication>(id, (shown) => get(shown.devices, id), [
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
  ]);

const signalBits = (id: string, exits: string[]) =>
  bits<SignalIndication>(id, (shown) => get(shown.signals, id), [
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
    ...exits.map((exit): Row<SignalIndication> => when(`XK_${exit}`, `Routed to ${exit}`, 'exit', exit)),
  ]);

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

const protectedBit = (object: string, table: 'tracks' | 'devices' | 'signals'): Bit => ({
  ...label(object, 'PRK', 'Protected under a directive'),
  object,
  isOn: (shown) => isProtected(shown, object),
  turnOn: (shown) => void (get<{ protected?: boolean }>(shown[table], object).protected = true),
});

export function bitsOf(plant: Plant): Bit[] {
  return [
    ...plant.tracks.flatMap((id) => trackBits(id, plant)),
    ...plant.devices.flatMap(deviceBits),
    ...plant.signals.flatMap(({ id, exits }) => signalBits(id, exits)),
    ...zoneBits(plant),
    ...healthBits(plant),
    ...plant.guarded.flatMap((id) =>
      bits<TrackIndication>(id, (shown) => get(shown.tracks, id), [
        when('IDK', 'Intrusion detected on or beside it', 'intrusion', true),
      ]),
    ),
    ...plant.signals.flatMap(({ id }) =>
      bits<SignalIndication>(id, (shown) => get(shown.signals, id), [
        when('COK', 'Shows Restricting, for a call-on', 'aspect', 'restricting'),
      ]),
    ),
    ...bits<Indications>(plant.id, (shown) => shown, [when('LCK', 'Under local control', 'local', true)]),
    ...plant.tracks.map((id) => protectedBit(id, 'tracks')),
    ...plant.devices.map((id) => protectedBit(id, 'devices')),
    ...plant.signals.map(({ id }) => protectedBit(id, 'signals')),
  ];
}

export function countdownsOf({ signals }: Plant): Countdown[] {
  return signals.flatMap(({ id: signal }): Countdown[] => [
    { ...label(signal, 'TIME_S', 'Seconds of time locking left'), signal, field: 'timeLeftS' },
    { ...label(signal, 'RELEASE_S', 'Seconds of the timed release left'), signal, field: 'releaseLeftS' },
  ]);
}
