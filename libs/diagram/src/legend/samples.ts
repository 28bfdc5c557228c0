// The legend is drawn by the diagram's own symbols, so the two cannot drift apart.
import type { DeviceStatus, SignalStatus, TrackStatus } from '@highball/contracts';
import { codeChip, type CodeLook } from '../cab/code-look';
import type { LimitFigure } from '../cab/limit-figures';
import type { DirectiveLook } from '../directives/directive-looks';
import { DIRECTIVE_SAMPLES } from '../directives/samples';
import type { CrossingFigure, DeviceFigure, Plate, SignalFigure } from '../layout/figures';
import type { Point } from '@highball/territory';
import { paintOf, type RailLook, type TrackLook } from '../looks/track-look';
import type { ShownTrain } from '../looks/overlay';
import type { Mark } from '../looks/statuses';
import { trainTags, type TrainTag } from '../looks/train-tags';

export interface Sample {
  meaning: string;
  rails: RailLook[];
  tags?: TrainTag[];
  code?: CodeLook;
  limit?: LimitFigure;
  crossing?: CrossingFigure;
  directive?: DirectiveLook;
  stacked?: boolean;
  fleeted?: boolean;
  held?: boolean;
  mark?: Mark;
  track?: { plate: Plate; look: TrackLook };
  signal?: { figure: SignalFigure; status: SignalStatus };
  device?: { figure: DeviceFigure; status: DeviceStatus };
}

const AT_REST = { stale: false, locked: false, blocked: false };
const plain = (d: string): RailLook[] => [{ d, paint: 'clear', arrows: [] }];
const after = (seconds: number) => new Date(seconds * 1000).toISOString();

function track(
  meaning: string,
  changes: Partial<TrackStatus>,
  restriction?: TrackLook['restriction'],
): Sample {
  const status: TrackStatus = { kind: 'track', state: 'clear', ...AT_REST, ...changes };
  const [paint, y] = [paintOf(status), restriction ? 12 : 24];
  const rails = [
    {
      d: `M4 ${y}H136`,
      paint,
      occupied: status.state === 'occupied',
      arrows: status.lined ? [`translate(124 ${y})`] : [],
    },
  ];
  const look = { status, paint, rails, restriction, name: meaning };
  return { meaning, rails, track: { look, plate: { label: 'T1', x: 66, y, room: 90 } } };
}

function signal(
  meaning: string,
  changes: Partial<SignalStatus>,
  fittings: Partial<SignalFigure> = {},
): Sample {
  const figure: SignalFigure = { id: '', label: '2', x: 124, y: 16, facing: 1, tripStop: false, ...fittings };
  const status: SignalStatus = { kind: 'signal', state: 'stop', ...AT_REST, ...changes };
  return { meaning, rails: plain('M4 16H136'), signal: { figure, status } };
}

function device(
  meaning: string,
  kind: DeviceFigure['kind'],
  d: string,
  changes: Partial<DeviceStatus>,
): Sample {
  const label = kind === 'switch' ? '1SW' : '3DR';
  const figure: DeviceFigure = { id: '', kind, label, ends: [{ x: 66, y: 22, side: 1 }] };
  const status: DeviceStatus = { kind, state: 'normal', ...AT_REST, ...changes };
  return { meaning, rails: plain(d), device: { figure, status } };
}

function handSwitch(meaning: string, changes: Partial<DeviceStatus>): Sample {
  const points: Point[] = [
    [26, 22],
    [53, 3],
    [100, 3],
  ];
  const spur = { points, label: '', side: 1, x: 100, y: 3 } as const;
  const figure: DeviceFigure = {
    id: '',
    kind: 'switch',
    label: '9',
    ends: [{ x: 26, y: 22, side: 1 }],
    spur,
  };
  const status: DeviceStatus = { kind: 'switch', state: 'normal', ...AT_REST, ...changes };
  return { meaning, rails: plain('M4 22H136'), device: { figure, status } };
}

function crossing(meaning: string, kind: CrossingFigure['kind'], d: string): Sample {
  return { meaning, rails: plain(`M4 26H136${d}`), crossing: { kind, x: 70, y: 26 } };
}

function handshake(meaning: string): Sample {
  const { track: shown, ...rest } = track(meaning, {});
  return { ...rest, track: shown && { ...shown, plate: { ...shown.plate, handshake: true } } };
}

function train(meaning: string, shown: Omit<ShownTrain, 'track'>): Sample {
  const tags = trainTags({ increasing: 'north' }, [{ ...shown, track: '' }], 90);
  return { ...track(meaning, { state: shown.unseen ? 'clear' : 'occupied' }), tags };
}

function limit(meaning: string, text: string, curve: boolean): Sample {
  const bracket = 'M24 21v7H116v-7';
  return { meaning, rails: plain('M4 16H136'), limit: { name: meaning, text, curve, bracket, x: 74, y: 37 } };
}

const NORMAL = 'M4 22H136M83 10L93 3H136';
const NEITHER = 'M4 22H66M87 22H136M83 10L93 3H136';

export const SAMPLES: Record<string, Sample[]> = {
  Tracks: [
    track('Clear', {}),
    track('Lined and locked, in the direction of the arrow', { lined: 'north' }),
    {
      ...track('Direction of traffic held: a train may follow', {}),
      rails: [{ d: 'M4 24H136', paint: 'clear', arrows: ['translate(124 24)'], traffic: true }],
    },
    track('Occupied', { state: 'occupied' }),
    track('Train stored: FRT is freight, PSGR passenger', { state: 'occupied', stored: 'freight' }),
    track('Restricted speed past a freight', { lined: 'north', stored: 'passenger' }, { mph: 20, side: 1 }),
    handshake('Entered only while the signal beyond is clear'),
    track('Blocked', { blocked: true }),
    track('Intrusion detected on or beside it', { intrusion: true }),
    track('Stale: its state is not known', { stale: true }),
    track('Stale, and occupied when last heard', { stale: true, state: 'occupied' }),
  ],
  Signals: [
    signal('Stop, with its trip stop raised', {}, { tripStop: true }),
    signal('Stop, with no cab code beyond it', {}, { noCode: true }),
    signal('Automatic: it follows its block', { state: 'clear' }, { automatic: true, label: '31' }),
    signal('Approach: the next signal is at Stop', { state: 'clear', aspect: 'approach' }),
    signal('Restricting: a call-on', { state: 'clear', aspect: 'restricting' }),
    signal('Clear, trip stop down, holding its locks', { state: 'clear', locked: true }, { tripStop: true }),
    signal('Requested, not yet clear', { requested: true }),
    signal('Running time', { state: 'time', timeEndsAt: after(42) }),
    signal('Dropped, its route still held', { exit: 'T1' }),
    signal('Timed release running', { releaseEndsAt: after(95) }),
    signal('Blocked', { blocked: true }),
    signal('Stale', { stale: true }),
  ],
  'Switches and derails': [
    device('Switch normal', 'switch', NORMAL, {}),
    device('Switch reverse, locked', 'switch', 'M4 22H66L93 3H136M87 22H136', {
      state: 'reverse',
      locked: true,
    }),
    device('Moving, or out of correspondence', 'switch', NEITHER, { state: 'moving', requested: 'reverse' }),
    device('Derail normal: it derails', 'derail', 'M4 22H52M80 22H136', {}),
    device('Derail reverse: a train may pass', 'derail', 'M4 22H136', { state: 'reverse' }),
    crossing('Diamond', 'diamond', 'M45 4L95 48'),
    crossing('Slip, worked as two switches', 'double slip', 'M16 6L40 26M100 26L124 46'),
    handSwitch('Hand switch, locked', { locked: true }),
    handSwitch('Its lock is running time', { locked: true, requested: 'reverse' }),
    handSwitch('Unlocked, and lined for its spur', { state: 'reverse' }),
    device('Blocked', 'switch', NORMAL, { blocked: true }),
    device('Stale', 'switch', NEITHER, { stale: true }),
  ],
  Directives: DIRECTIVE_SAMPLES,
  'Trains, routing and speeds': [
    train('Passenger train, heading right', { id: 'N108', class: 'passenger', heading: 'north' }),
    train('Freight, heading left', { id: 'WP-1', class: 'freight', heading: 'south' }),
    train('Not detected: lost, or in a spur', {
      id: 'WP-1',
      class: 'freight',
      heading: 'north',
      unseen: true,
    }),
    train('Class and direction not known', { id: 'U1' }),
    { ...track('Stacked route, waiting its turn', {}), stacked: true },
    { ...signal('Fleeted: clears again behind each train', { state: 'clear' }), fleeted: true },
    { ...signal('Held: automatic routing will not clear it', { state: 'stop' }), held: true },
    { ...signal('Conflict foreseen: a train will be held here', {}), mark: 'conflict' },
    {
      ...track('Cab code, for the way that it points', { lined: 'north' }),
      code: codeChip('60/40', 'speed', 1),
    },
    { ...track('Be ready to stop in this block', { state: 'occupied' }), code: codeChip('EOB', 'stop', -1) },
    { ...track('Its code is not known', { stale: true }), code: codeChip('?', 'unknown', 1) },
    limit('Permanent limit, in mph', '55', false),
    limit('Curve: passenger, then freight', '50/30', true),
    train('On-board equipment cut out', { id: 'N108', class: 'passenger', heading: 'north', cutOut: true }),
  ],
};
