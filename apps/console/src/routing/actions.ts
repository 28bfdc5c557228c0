import {
  handLock,
  type DescribedTrain,
  type DeskCommand,
  type DeviceStatus,
  type ObjectStatus,
  type SignalStatus,
} from '@highball/contracts';
import { EQUIPMENT_NAMES, headOf, type Picture } from '@highball/dispatch';
import { find, type Territory } from '@highball/territory';
import { controlPointActions, holdActions, routingActions } from '../automatic/actions';
import { blocksOn } from '../blocks/blocks';
import { equipmentIn } from '../cab/equipment';
import type { Intent, Wish } from '../commands/orders';
import { callOnExitsFrom, exitsFrom } from './exits';

/** One that only `looks` needs no desk. */
export type Action = Wish & { label: string; looks?: boolean };

const THROWS = {
  switch: { normal: 'Throw normal', reverse: 'Throw reverse' },
  derail: { normal: 'Throw normal (derailing)', reverse: 'Throw reverse (passable)' },
};

const when = (condition: unknown, action: Action) => (condition ? [action] : []);

/** What an object's menu offers. Locks hide nothing: the field decides, and says why it refuses. */
export function actionsFor(territory: Territory, picture: Picture, id: string): Action[] {
  const controlPoint = find(picture.controlPoints, id);
  if (controlPoint) {
    const label = controlPoint.local ? 'Take back from local control…' : 'Grant local control…';
    return [
      { label, command: { type: 'local', target: id, granted: !controlPoint.local } },
      ...controlPointActions(picture, id),
    ];
  }
  const status = find(picture.objects, id);
  if (!status) return [];
  const blocks = blocksOn(picture, id);
  const removable = blocks.length > 0 ? blocks.some(({ kind }) => kind !== 'mode') : status.blocked;
  return [
    ...ownActions(territory, picture, id, status),
    { label: status.blocked ? 'Add a block…' : 'Block…', order: { type: 'ask-block', target: id } },
    ...when(removable || status.protected, { label: 'Unblock…', command: { type: 'unblock', target: id } }),
  ];
}

export function trainActions(territory: Territory, picture: Picture, train: DescribedTrain): Action[] {
  const { trainId, name, class: trainClass, switching, cutOut = [] } = train;
  const fitted = equipmentIn(territory);
  return [
    ...when(trainClass !== 'passenger', {
      label: `Advice for ${name}`,
      order: { type: 'advice', trainId },
      looks: true,
    }),
    ...when(fitted.length > 0, {
      label: `Cab display of ${name}`,
      order: { type: 'cab', trainId },
      looks: true,
    }),
    { label: `Edit ${name}…`, order: { type: 'train', trainId } },
    ...routingActions(picture, train),
    ...when(trainClass === 'freight', {
      label: switching ? `${name} has finished switching` : `${name} is switching an industry`,
      order: { type: 'train', trainId, edit: { switching: !switching } },
    }),
    ...fitted.flatMap((equipment) =>
      when(!cutOut.includes(equipment), {
        label: `Cut out ${EQUIPMENT_NAMES[equipment]} on ${name}…`,
        order: { type: 'cut-out', trainId, equipment },
      }),
    ),
    { label: `Remove the id ${name}…`, order: { type: 'remove', trainId } },
  ];
}

function ownActions(territory: Territory, picture: Picture, id: string, status: ObjectStatus): Action[] {
  switch (status.kind) {
    case 'zone':
      return [];
    case 'track':
      return [
        ...Object.values(picture.trains)
          .filter((train) => headOf(train) === id)
          .flatMap((train) => trainActions(territory, picture, train)),
        ...when(status.state === 'occupied', { label: 'Name a train…', order: { type: 'name', track: id } }),
      ];
    case 'signal':
      if (find(territory.signals, id)?.automatic) return [];
      return [
        ...signalActions(territory, picture, id, status),
        ...standingRequests(picture, id),
        ...holdActions(picture, id),
      ];
    default:
      return find(territory.devices, id)?.hand ? lockActions(id, status) : throws(id, status);
  }
}

function lockActions(target: string, status: DeviceStatus): Action[] {
  const lock = status.stale ? undefined : handLock(status);
  return [
    ...when(lock !== 'unlocked' && lock !== 'timing', {
      label: 'Unlock',
      command: { type: 'throw', target, position: 'reverse' },
    }),
    ...when(lock !== 'locked', { label: 'Lock', command: { type: 'throw', target, position: 'normal' } }),
  ];
}

function throws(target: string, { kind, state, stale }: DeviceStatus): Action[] {
  return (['normal', 'reverse'] as const)
    .filter((position) => stale || position !== state)
    .map((position) => ({ label: THROWS[kind][position], command: { type: 'throw', target, position } }));
}

function signalActions(
  territory: Territory,
  picture: Picture,
  entrance: string,
  status: SignalStatus,
): Action[] {
  const cancel: DeskCommand = { type: 'cancel', entrance };
  if (status.releaseEndsAt) return [{ label: 'Call off the timed release', command: cancel }];
  const exits = exitsFrom(territory, picture.objects, entrance);
  const pick = (label: string, intent: Intent): Action => ({
    label,
    order: { type: 'pick-exit', entrance, intent },
  });
  const later = [
    ...when(exits.length > 0 && !find(picture.fleets, entrance), pick('Fleet a route…', 'fleet')),
    ...when(exits.length > 0, pick('Stack a route…', 'stack')),
  ];
  if (status.state === 'clear' || status.requested)
    return [{ label: 'Put to Stop', command: cancel }, ...later];
  return [
    ...exits.map((exit): Action => ({
      label: exit === status.exit ? `Clear again to ${exit}` : `Route to ${exit}`,
      command: { type: 'route', entrance, exit },
    })),
    ...later,
    ...when(callOnExitsFrom(territory, picture.objects, entrance).length > 0, pick('Call-on…', 'call-on')),
    ...when(status.exit !== undefined || status.stale, { label: 'Cancel the route', command: cancel }),
    ...when(status.locked, { label: 'Timed release…', command: { type: 'release', entrance } }),
  ];
}

function standingRequests({ fleets, stacks }: Picture, entrance: string): Action[] {
  const stacked = Object.values(stacks).filter((stack) => stack.entrance === entrance);
  return [
    ...when(find(fleets, entrance), { label: 'End fleeting', command: { type: 'unfleet', entrance } }),
    ...[...new Set(stacked.map(({ exit }) => exit))].map((exit): Action => ({
      label: `Unstack ${exit}`,
      command: { type: 'unstack', entrance, exit },
    })),
  ];
}
