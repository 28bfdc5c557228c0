// A state event holds a whole status. What a dispatcher wants to read is what changed.
import {
  handLock,
  LOCK_WORDS,
  type ControlPointStatus,
  type DeviceStatus,
  type ObjectStatus,
  type SignalStatus,
  type TrackStatus,
  type ZoneStatus,
} from '@highball/contracts';
import { find, type Territory } from '@highball/territory';

/** What sets an object apart from others of its kind. */
export type Sort = 'interlocked' | 'automatic' | 'hand' | undefined;

export function sortOf({ tracks, signals, devices }: Territory, id: string): Sort {
  if (find(tracks, id)?.interlocked) return 'interlocked';
  if (find(signals, id)?.automatic) return 'automatic';
  return find(devices, id)?.hand && 'hand';
}

type Words = (string | false | undefined)[];
type Before<Status> = Partial<Status> | undefined;

function trackWords(now: TrackStatus, was: Before<TrackStatus>, interlocked: boolean): Words {
  const stored = !interlocked && now.stored !== was?.stored;
  return [
    now.state !== knownState(was, 'clear') && now.state,
    stored && now.stored === 'freight' && 'freight stored',
    stored && was?.stored === 'freight' && 'freight no longer stored',
    !now.intrusion !== !was?.intrusion && (now.intrusion ? 'intrusion detected' : 'intrusion over'),
  ];
}

function deviceWords(now: DeviceStatus, was: Before<DeviceStatus>): Words {
  if (now.state === knownState(was, 'normal')) return [];
  if (now.state === 'moving') return [now.requested ? `moving to ${now.requested}` : 'out of correspondence'];
  if (now.kind === 'switch') return [now.state];
  return [now.state === 'normal' ? 'normal (derailing)' : 'reverse (passable)'];
}

function handWords(now: DeviceStatus, was: DeviceStatus | undefined): Words {
  const lies = {
    normal: 'lined normal',
    reverse: 'lined for the spur',
    moving: 'in neither position',
    unknown: '',
  };
  return [
    now.state !== knownState(was, 'normal') && lies[now.state],
    handLock(now) !== (was ? handLock(was) : 'locked') && LOCK_WORDS[handLock(now)],
  ];
}

function signalWords(now: SignalStatus, was: Before<SignalStatus>): Words {
  const how = now.aspect === 'restricting' ? 'cleared at Restricting' : 'cleared';
  const cleared = now.exit === undefined ? how : `${how} to ${now.exit}`;
  const stopped = was?.state === 'time' ? 'has run its time' : 'at Stop';
  const words = { clear: cleared, time: 'at Stop, running time', stop: stopped, unknown: undefined };
  return [
    now.state !== knownState(was, 'stop') && words[now.state],
    !now.releaseEndsAt !== !was?.releaseEndsAt && `timed release ${now.releaseEndsAt ? 'running' : 'over'}`,
  ];
}

function zoneWords(now: ZoneStatus, was: Before<ZoneStatus>): Words {
  const changing = now.requested === undefined ? 'changing mode' : `changing to Mode ${now.requested}`;
  return [
    now.state !== was?.state && (now.state === 'changing' ? changing : `in Mode ${now.state}`),
    now.overdue && !was?.overdue && 'mode change overdue',
  ];
}

/** An object not heard from before is taken to have been at rest, so that a start-up is not a flood. */
const knownState = (was: { state?: string } | undefined, atRest: string) =>
  was?.state === undefined || was.state === 'unknown' ? atRest : was.state;

function kindWords(now: ObjectStatus, was: ObjectStatus | undefined, sort: Sort): Words {
  switch (now.kind) {
    case 'track':
      return trackWords(now, was?.kind === 'track' ? was : undefined, sort === 'interlocked');
    case 'signal':
      // An automatic signal only repeats what its block has said.
      return sort === 'automatic' ? [] : signalWords(now, was?.kind === 'signal' ? was : undefined);
    case 'zone':
      return zoneWords(now, was?.kind === 'zone' ? was : undefined);
    default:
      return (sort === 'hand' ? handWords : deviceWords)(now, was?.kind === now.kind ? was : undefined);
  }
}

/** Locks and staleness are left to the diagram: one dead control point is one line here, not fifty. */
export function stateChange(now: ObjectStatus, was: ObjectStatus | undefined, sort: Sort): string {
  if (now.stale || now.state === 'unknown') return '';
  const block = now.blocked !== (was?.blocked ?? false) && (now.blocked ? 'blocked' : 'unblocked');
  return [...kindWords(now, was, sort), block].filter(Boolean).join(', ');
}

export function controlPointChange(now: ControlPointStatus, was: ControlPointStatus | undefined): string {
  if (now.codeLine === 'down') return was?.codeLine === 'down' ? '' : 'code line down';
  const lost = now.linksDown.filter((peer) => !was?.linksDown.includes(peer));
  const regained = was?.linksDown.filter((peer) => !now.linksDown.includes(peer)) ?? [];
  return [
    was?.codeLine !== 'up' && 'code line up',
    lost.length > 0 && `vital link to ${lost.join(' and ')} down`,
    regained.length > 0 && `vital link to ${regained.join(' and ')} restored`,
    now.restarting !== (was?.restarting ?? false) && (now.restarting ? 'restarting' : 'back in service'),
    !now.local !== !was?.local && (now.local ? 'in local control' : 'back with the office'),
  ]
    .filter(Boolean)
    .join(', ');
}
