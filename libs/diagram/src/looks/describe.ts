// All that the drawing shows, in words: for screen readers, tooltips and menus.
import {
  handLock,
  LOCK_WORDS,
  type ControlPointStatus,
  type DeviceStatus,
  type ObjectStatus,
  type SignalStatus,
} from '@highball/contracts';
import { find, kindOf, type Territory } from '@highball/territory';

type Words = (string | false | undefined)[];

const ASPECTS = { stop: 'at Stop', restricting: 'Restricting', approach: 'Approach', clear: 'Clear' };
const DERAIL = { normal: 'normal (derailing)', reverse: 'reverse (passable)' };

/** What a status does not say of itself. */
interface Reading {
  hand?: boolean;
  trafficOnly?: boolean;
}

function deviceWords({ kind, state, requested, locked }: DeviceStatus): Words {
  const lies = kind === 'derail' && (state === 'normal' || state === 'reverse') ? DERAIL[state] : state;
  return [lies, requested && `called ${requested}`, locked && 'locked'];
}

function signalWords({ state, aspect, requested, exit, locked, releaseEndsAt }: SignalStatus): Words {
  const held = state !== 'clear' && !requested;
  return [
    state === 'clear' ? ASPECTS[aspect ?? 'clear'] : 'at Stop',
    state === 'time' && 'running time',
    requested && 'requested',
    exit === undefined ? locked && 'holding locks' : `route ${held ? 'held ' : ''}to ${exit}`,
    releaseEndsAt && 'timed release running',
  ];
}

function stateWords(status: ObjectStatus, { hand, trafficOnly }: Reading): Words {
  switch (status.kind) {
    case 'track':
      return [
        status.state,
        status.lined && `${trafficOnly ? 'traffic' : 'lined'} ${status.lined}`,
        status.stored && `${status.stored} stored`,
        status.intrusion && 'intrusion detected',
      ];
    case 'signal':
      return signalWords(status);
    case 'zone':
      return [status.state];
    default:
      return hand ? [status.state, LOCK_WORDS[handLock(status)]] : deviceWords(status);
  }
}

export function describeStatus(status: ObjectStatus | undefined, reading: Reading = {}): string {
  if (!status || status.state === 'unknown') return 'never heard from';
  const words = [...stateWords(status, reading), status.blocked && 'blocked', status.protected && 'protected']
    .filter(Boolean)
    .join(', ');
  return status.stale ? `stale; last known ${words}` : words;
}

export function describeObject(
  territory: Territory,
  id: string,
  status: ObjectStatus | undefined,
  trafficOnly = false,
): string {
  const hand = find(territory.devices, id)?.hand !== undefined;
  const sort = [
    hand && 'hand',
    find(territory.signals, id)?.automatic && 'automatic',
    find(territory.tracks, id)?.handshake && 'handshake',
  ];
  const kind = [...sort, kindOf(territory, id) ?? 'object'].filter(Boolean).join(' ');
  const name = find(territory.tracks, id)?.name;
  const title = `${kind.charAt(0).toUpperCase()}${kind.slice(1)} ${id}${name ? `, ${name}` : ''}`;
  return `${title}: ${describeStatus(status, { hand, trafficOnly })}`;
}

/** With the code line down, the rest of what a control point last said is no longer known. */
export function troublesOf(status: ControlPointStatus | undefined): string[] {
  if (status?.codeLine !== 'up') return ['code line down'];
  return [
    ...(status.restarting ? ['restarting'] : []),
    ...(status.linksDown.length > 0 ? [`link to ${status.linksDown.join(', ')} down`] : []),
  ];
}
