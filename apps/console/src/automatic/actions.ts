// What the menus offer of automatic route setting.
import type { DescribedTrain } from '@highball/contracts';
import { isAutomatic, settingOf, type Picture } from '@highball/dispatch';
import { find } from '@highball/territory';
import type { Action } from '../routing/actions';

const HERE = [
  ['passenger', 'Route passenger trains automatically here'],
  ['all', 'Route all trains automatically here'],
  ['none', 'Route by hand here'],
] as const;

export function controlPointActions(picture: Picture, target: string): Action[] {
  const now = settingOf(picture, 'control-point', target)?.routes ?? 'none';
  return [
    ...HERE.filter(([routes]) => routes !== now).map(([routes, label]): Action => ({
      label,
      command: { type: 'automatic', target, routes },
    })),
    {
      label: 'Route passenger trains automatically on the whole desk',
      command: { type: 'automatic', routes: 'passenger' },
    },
  ];
}

/** With nothing automatic there is nothing to hold a signal against. */
export function holdActions(picture: Picture, entrance: string): Action[] {
  if (settingOf(picture, 'hold', entrance))
    return [{ label: 'End the hold', command: { type: 'unhold', entrance } }];
  if (Object.keys(picture.automatic).length === 0) return [];
  return [{ label: 'Hold against automatic routing', command: { type: 'hold', entrance } }];
}

export function routingActions(picture: Picture, { trainId, name, exit }: DescribedTrain): Action[] {
  const own = settingOf(picture, 'train', trainId)?.routing ?? 'default';
  const labels = [
    ['automatic', exit !== undefined && `Route ${name} automatically`],
    ['manual', Object.keys(picture.automatic).length > 0 && `Route ${name} by hand`],
    ['default', `Route ${name} as each control point says`],
  ] as const;
  return labels.flatMap(([routing, label]): Action[] =>
    label && routing !== own ? [{ label, command: { type: 'automatic-train', trainId, routing } }] : [],
  );
}

/** For the head of a train's menu. */
export function sayRouting(picture: Picture, train: DescribedTrain): string[] {
  if (!isAutomatic(picture, train)) return [];
  if (train.exit === undefined) return [`${train.name} is routed by hand until it is given an exit.`];
  const reason = find(picture.waits, train.trainId)?.reason ?? '';
  return [`${train.name} is routed automatically to ${train.exit}. ${reason}`.trim()];
}
