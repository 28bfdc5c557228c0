// Reading what the dispatchers have told automatic route setting.
import { settingKey, type AutomaticSetting, type DescribedTrain } from '@highball/contracts';
import { find } from '@highball/territory';
import type { Picture } from '../picture';

type Settings = Pick<Picture, 'automatic'>;

export function settingOf<Kind extends AutomaticSetting['kind']>(
  { automatic }: Settings,
  kind: Kind,
  id: string,
): Extract<AutomaticSetting, { kind: Kind }> | undefined {
  return find(automatic, settingKey(kind, id)) as Extract<AutomaticSetting, { kind: Kind }> | undefined;
}

export const heldSignals = ({ automatic }: Settings): string[] =>
  Object.values(automatic).flatMap((setting) => (setting.kind === 'hold' ? setting.target : []));

/** Whether a control point is to route this train by itself. */
export function isAutomaticAt(picture: Settings, train: DescribedTrain, controlPoint: string): boolean {
  const own = settingOf(picture, 'train', train.trainId);
  if (own?.routing === 'manual') return false;
  if (own?.controlPoints.includes(controlPoint)) return true;
  const routes = settingOf(picture, 'control-point', controlPoint)?.routes;
  return routes !== undefined && (routes === 'all' || routes === train.class);
}

/** Whether any control point is to. */
export const isAutomatic = (picture: Picture, train: DescribedTrain): boolean =>
  Object.keys(picture.controlPoints).some((id) => isAutomaticAt(picture, train, id));

/** How a train is marked. One that is bound nowhere is routed by hand, whatever is switched on. */
export function routingOf(picture: Picture, train: DescribedTrain): 'automatic' | 'manual' | undefined {
  if (isAutomatic(picture, train)) return train.exit === undefined ? 'manual' : 'automatic';
  return settingOf(picture, 'train', train.trainId) && 'manual';
}

export function saySetting(setting: AutomaticSetting): [subject: string, text: string] {
  switch (setting.kind) {
    case 'control-point':
      return [setting.target, `routes ${setting.routes} trains automatically`];
    case 'train':
      return [setting.trainName, `is routed ${setting.routing === 'manual' ? 'by hand' : 'automatically'}`];
    case 'hold':
      return [
        setting.target,
        setting.cancelled
          ? `is held until a train has passed, since ${setting.user} cancelled it`
          : `is held by ${setting.user}`,
      ];
  }
}

export function sayUnsetting(setting: AutomaticSetting): [subject: string, text: string] {
  if (setting.kind === 'train') return [setting.trainName, 'has no routing of its own'];
  return [setting.target, setting.kind === 'hold' ? 'is no longer held' : 'is worked by hand'];
}
