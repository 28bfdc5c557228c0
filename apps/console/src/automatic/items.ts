import type { AutomaticSetting } from '@highball/contracts';
import { headOf, saySetting, settingOf, type Picture } from '@highball/dispatch';
import { find, type Territory } from '@highball/territory';
import type { StandingItem } from '../status/standing-items';

/** Automatic route setting in the list of what is in effect: the trains that wait, and then the settings. */
export function automaticItems(territory: Territory, picture: Picture): StandingItem[] {
  return [
    ...Object.values(picture.waits).map(({ trainId, trainName, reason }): StandingItem => ({
      key: `waits ${trainId}`,
      kind: 'waits',
      text: `${find(picture.trains, trainId)?.name ?? trainName}: ${reason}`,
    })),
    ...Object.entries(picture.automatic).flatMap(([key, setting]) => ownItem(picture, key, setting)),
    ...(['all', 'passenger'] as const).flatMap((routes) => controlPointsItem(territory, picture, routes)),
  ];
}

function ownItem(picture: Picture, key: string, setting: AutomaticSetting): StandingItem[] {
  const text = saySetting(setting).join(' ');
  if (setting.kind === 'hold') {
    const command = { type: 'unhold', entrance: setting.target } as const;
    return [{ key, kind: 'hold', text, end: { label: 'End hold', at: setting.target, command } }];
  }
  const train = setting.kind === 'train' ? find(picture.trains, setting.trainId) : undefined;
  if (setting.kind !== 'train' || !train) return [];
  const command = { type: 'automatic-train', trainId: train.trainId, routing: 'default' } as const;
  return [
    {
      key,
      kind: setting.routing === 'manual' ? 'manual' : 'auto',
      text: saySetting({ ...setting, trainName: train.name }).join(' '),
      end: { label: 'End', at: headOf(train), command },
    },
  ];
}

function controlPointsItem(territory: Territory, picture: Picture, routes: string): StandingItem[] {
  const all = Object.values(territory.controlPoints);
  const here = all.filter(({ id }) => settingOf(picture, 'control-point', id)?.routes === routes);
  if (here.length === 0) return [];
  const where = here.length === all.length ? 'everywhere' : `at ${here.map(({ name }) => name).join(', ')}`;
  const text = `${routes === 'all' ? 'All' : 'Passenger'} trains, ${where}`;
  return [{ key: `auto ${routes}`, kind: 'auto', text }];
}
