import { get, reservedIn } from '../lookup';
import { overrunFt, stopsCars } from '../overrun';
import { stoppingDistanceFt } from '../units';
import type { Check } from './check';
import { firstFitting, railsOf } from './ways';

export const tripStopsHaveRoom: Check = (territory, draft) => {
  if (draft.hasFlaw(['trains'])) return;
  const { approachMph } = territory.trains.passenger;
  for (const signal of Object.values(territory.signals).filter(stopsCars)) {
    const neededFt = Math.round(overrunFt(territory, signal, approachMph));
    const first = firstFitting(territory, signal, { reachFt: neededFt });
    if (first && first.distanceFt < neededFt) {
      const message = `${signal.id} stands ${first.distanceFt} ft from ${first.place.device ?? first.place.id}, and a car tripped at ${approachMph} mph needs ${neededFt} ft.`;
      draft.report(
        ['signals', signal.id],
        message,
        `Move the signal back ${neededFt - first.distanceFt} ft or more.`,
      );
    }
  }
};

/** A train gets one signal's warning of a Stop, so each block of a section must be long enough to stop in. */
export const blocksOutlastBraking: Check = (territory, draft) => {
  if (draft.hasFlaw(['trains'])) return;
  const { routes, sections, tracks, trains } = territory;
  const into = Object.values(routes).flatMap(({ plain, legs }) =>
    plain && get(legs, 0).section !== undefined ? legs : [],
  );
  const told = new Set<string>();
  for (const leg of [...into, ...Object.values(sections).flatMap(({ legs }) => legs)]) {
    if (leg.next === undefined || leg.tracks.some((id) => draft.torn.has(id))) continue;
    const lengthFt = railsOf(territory, leg).reduce((sum, rail) => sum + rail.lengthFt, 0);
    const [worst] = Object.entries(trains)
      .filter(([name]) => leg.tracks.every((id) => (reservedIn(get(tracks, id), undefined) ?? name) === name))
      .map(([name, { maxMph, brakeMphPerS }]) => ({
        name,
        maxMph,
        neededFt: Math.ceil(stoppingDistanceFt(maxMph, brakeMphPerS)),
      }))
      .sort((one, other) => other.neededFt - one.neededFt);
    if (!worst || lengthFt >= worst.neededFt || told.has(leg.next)) continue;
    told.add(leg.next);
    draft.report(
      ['signals', get(territory.signals, leg.entrance).automatic ? leg.entrance : leg.next],
      `The block from ${leg.entrance} to ${leg.next} is ${lengthFt} ft long, and a ${worst.name} train needs ${worst.neededFt} ft to stop from ${worst.maxMph} mph.`,
      `Lengthen it by ${worst.neededFt - lengthFt} ft, or lower "trains.${worst.name}.maxMph".`,
    );
  }
};
