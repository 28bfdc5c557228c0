import type { Random } from '@highball/railroad';
import type { Territory } from '@highball/territory';
import { DISPATCHERS, trainOn } from './traffic';

type Query = Record<string, string>;

/** Kinds of search, easy and hard. Each call gives a new one, with names drawn at random. */
export function searchesOn(territory: Territory, random: Random): Record<string, () => Query> {
  const pick = <T>(items: readonly T[]) => items[random.below(items.length)] as T;
  const routes = Object.values(territory.routes);
  const object = () => pick(Object.keys({ ...territory.tracks, ...territory.signals }));
  const train = () => trainOn(random.below(routes.length));
  const user = () => pick(DISPATCHERS);
  const apart = () => {
    const route = pick(routes);
    const elsewhere = Object.keys(territory.tracks).filter((id) => !route.tracks.includes(id));
    return { train: trainOn(routes.indexOf(route)), object: pick(elsewhere) };
  };
  return {
    everything: () => ({}),
    object: () => ({ object: object().toLowerCase() }),
    train: () => ({ train: train() }),
    user: () => ({ user: user() }),
    'rare kinds': () => ({ kind: pick(['mode', 'refusal', 'office-started', 'block-on,block-off']) }),
    'object and rare kind': () => ({ object: object(), kind: pick(['refusal', 'alarm', 'mode']) }),
    'object and user': () => ({ object: object(), user: user() }),
    'all four': () => ({ object: object(), train: train(), user: user(), kind: 'train,command' }),
    'busy train and busy track that never meet': apart,
    'unknown name': () => ({ object: 'nowhere' }),
  };
}
