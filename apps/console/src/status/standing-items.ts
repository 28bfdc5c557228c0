import { LOCK_WORDS, type DeskCommand, type ObjectStatus } from '@highball/contracts';
import { restrictedTracks, troublesOf } from '@highball/diagram';
import { openHandSwitches, sieve, type Picture } from '@highball/dispatch';
import { find, type Territory } from '@highball/territory';
import { automaticItems } from '../automatic/items';
import { sayBlock } from '../blocks/blocks';
import { briefOf, standingOf, titleOf } from '../directives/standing';

export interface StandingItem {
  key: string;
  kind:
    | 'fault'
    | 'local'
    | 'switch'
    | 'speed'
    | 'stack'
    | 'fleet'
    | 'block'
    | 'freight'
    | 'mode'
    | 'form D'
    | 'auto'
    | 'manual'
    | 'hold'
    | 'waits';
  text: string;
  /** Of a directive: it is not in effect yet, or any longer. */
  pending?: boolean;
  directiveId?: string;
  /** What ends it, and the object whose desk may do so. */
  end?: { label: string; at: string; command: DeskCommand };
}

const plain = (kind: StandingItem['kind'], text: string): StandingItem => ({
  key: `${kind} ${text}`,
  kind,
  text,
});

const notable = sieve<ObjectStatus>(
  (status) => (status.kind === 'zone' && !!status.overdue) || (status.kind === 'track' && !!status.stored),
);

/** What a dispatcher must keep in mind, most pressing first. */
export function standingItems(territory: Territory, picture: Picture, nowMs: number): StandingItem[] {
  const { objects } = picture;
  const mph = territory.trains.passenger.restrictedMph;
  const statuses = notable(objects);
  const spurs = Object.values(picture.trains).flatMap(({ inSpur, tracks }) => (inSpur ? tracks : []));
  return [
    ...controlPointItems(territory, picture),
    ...statuses
      .filter(([, status]) => status.kind === 'zone' && status.overdue)
      .map(([id]) => plain('fault', `${id}: mode change overdue`)),
    ...directiveItems(territory, picture, nowMs),
    ...openHandSwitches(territory, picture).map(({ id, lock }): StandingItem => ({
      ...plain('switch', `${id} is ${LOCK_WORDS[lock]}`),
      end: { label: 'Lock', at: id, command: { type: 'throw', target: id, position: 'normal' } },
    })),
    ...restrictedTracks(territory, Object.fromEntries(statuses)).map(({ track, freight }) =>
      plain('speed', `${mph} mph on ${track}, past the freight on ${freight}`),
    ),
    ...routingItems(picture),
    ...automaticItems(territory, picture),
    ...blockItems(territory, picture),
    ...statuses
      .filter(([, status]) => status.kind === 'track' && status.stored === 'freight')
      .filter(([id]) => !find(territory.tracks, id)?.interlocked)
      .map(([id, { state }]) =>
        plain('freight', `${state === 'occupied' || spurs.includes(id) ? 'Stored on' : 'Routed over'} ${id}`),
      ),
  ];
}

function controlPointItems(territory: Territory, { controlPoints }: Picture): StandingItem[] {
  return Object.values(territory.controlPoints).flatMap(({ id, name }) => {
    const status = find(controlPoints, id);
    const local: StandingItem = {
      ...plain('local', `${name} is worked from its local panel`),
      end: { label: 'Take back…', at: id, command: { type: 'local', target: id, granted: false } },
    };
    const faults = troublesOf(status).map((trouble) => plain('fault', `${name}: ${trouble}`));
    return status?.local ? [...faults, local] : faults;
  });
}

function directiveItems(territory: Territory, picture: Picture, nowMs: number): StandingItem[] {
  return Object.values(picture.directives).map((directive) => {
    const { tone, word } = standingOf(territory, picture, directive, nowMs);
    const how = tone === 'in-effect' ? '' : `, ${word.toUpperCase()}`;
    return {
      key: directive.directiveId,
      directiveId: directive.directiveId,
      kind: tone === 'trouble' ? 'fault' : 'form D',
      pending: tone === 'pending',
      text: `${titleOf(directive)}${how}: ${briefOf(territory, directive)}`,
    };
  });
}

function routingItems({ stacks, fleets }: Picture): StandingItem[] {
  return [
    ...Object.values(stacks).map(({ stackId, entrance, exit }): StandingItem => ({
      ...plain('stack', `${entrance} to ${exit}`),
      key: stackId,
      end: { label: 'Unstack', at: entrance, command: { type: 'unstack', entrance, exit } },
    })),
    ...Object.values(fleets).map(({ entrance, exit }): StandingItem => ({
      ...plain('fleet', `${entrance} to ${exit}`),
      end: { label: 'Unfleet', at: entrance, command: { type: 'unfleet', entrance } },
    })),
  ];
}

function blockItems(territory: Territory, { blocks, objects }: Picture): StandingItem[] {
  const all = Object.values(blocks);
  // A record protects nobody unless the field holds the block.
  const named = (target: string) =>
    find(objects, target)?.blocked ? target : `${target} (NOT HELD in the field)`;
  const ofMode = all.filter(({ kind }) => kind === 'mode').map(({ target }) => named(target));
  return [
    ...all
      .filter(({ kind }) => kind !== 'mode')
      .map((block): StandingItem => {
        const { blockId, target } = block;
        return {
          ...plain('block', `${named(target)}: ${sayBlock(territory, block)}`),
          key: blockId,
          end: { label: 'Remove…', at: target, command: { type: 'unblock', target, blockId } },
        };
      }),
    ...(ofMode.length > 0
      ? [plain('mode', `Blocked by the office for this mode: ${ofMode.join(', ')}`)]
      : []),
  ];
}
