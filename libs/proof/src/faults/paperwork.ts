// A dispatcher's directives, as careless as the rest: placed anywhere, and lifted at any moment.
import type { Protection } from '@highball/contracts';
import type { Railroad, Random, Step } from '@highball/railroad';
import { get, spanOf, type Signal, type Territory } from '@highball/territory';
import { signalAwaitedBy, statesOf, whereabouts } from './crew';

const RESTRICTIONS_MPH = [0, 10, 15, 20, 25, 30, 40, 45, 55, 60, 80, 100];
/** How long one of each kind stands, counted in the dispatcher's turns. Workers stop trains, and so go soonest. */
const LIFT_CHANCES = { protect: 0.15, restrict: 0.04, permit: 0.08 };

/** All that the field holds under a directive's number. */
export const directivesIn = (railroad: Railroad): Pick<Protection, 'type' | 'number' | 'target'>[] =>
  statesOf(railroad).flatMap(({ protections = [], claims }) => [
    ...protections,
    ...claims.flatMap(({ purpose }) => (purpose.type === 'permit' && !purpose.lifted ? purpose : [])),
  ]);

export const lifting = ({ number, target }: Pick<Protection, 'number' | 'target'>): Step => ({
  coil: { type: 'lift', number, target },
});

function exitsBeyond({ routes, sections }: Territory, { id }: Signal): string[] {
  const legs = [...Object.values(routes).filter(({ plain }) => plain), ...Object.values(sections)]
    .flatMap((course) => course.legs)
    .filter(({ entrance }) => entrance === id);
  return [...new Set(legs.map(({ tracks }) => get(tracks, tracks.length - 1)))];
}

export class Paperwork {
  private numbers = 0;

  constructor(
    private readonly railroad: Railroad,
    private readonly random: Random,
  ) {}

  turn(): Step[] {
    const { railroad, random } = this;
    const lifts = directivesIn(railroad).filter(({ type }) => random.chance(LIFT_CHANCES[type]));
    const kind = random.pick(['protect', 'restrict', 'permit', 'permit'] as const);
    return [...lifts.map(lifting), ...(random.chance(0.5) ? this[kind]() : [])];
  }

  /** Half of the time a track near a train, where a mistake would show soonest. */
  private track(): string {
    const { railroad, random } = this;
    const { territory, world } = railroad;
    const all = Object.keys(territory.tracks);
    const train = random.pick([...world.trains, undefined]);
    if (!train || random.chance(0.5)) return random.pick(all);
    const [here] = spanOf(territory, get(whereabouts(railroad, train).tracks, 0));
    const away = (track: string) => Math.abs(spanOf(territory, track)[0] - here);
    return random.pick(all.toSorted((one, other) => away(one) - away(other)).slice(0, 8));
  }

  private protect(): Step[] {
    const { railroad, random } = this;
    const { signals, devices } = railroad.territory;
    const target = random.chance(0.9) ? this.track() : random.pick(Object.keys({ ...signals, ...devices }));
    const occupied = random.chance(0.2) && { occupied: true };
    return [{ coil: { type: 'protect', number: ++this.numbers, target, ...occupied } }];
  }

  private restrict(): Step[] {
    const { railroad, random } = this;
    const target = this.track();
    const [low, high] = spanOf(railroad.territory, target);
    const at = (tenths: number) => Math.round((low + ((high - low) * tenths) / 10) * 1000) / 1000;
    const first = random.pick([0, random.below(10)]);
    const [fromMilepost, toMilepost] = [at(first), at(first + 1 + random.below(10 - first))];
    const mph = random.pick(RESTRICTIONS_MPH);
    return [{ coil: { type: 'restrict', number: ++this.numbers, target, fromMilepost, toMilepost, mph } }];
  }

  private permit(): Step[] {
    const { railroad, random } = this;
    const { territory, world } = railroad;
    const awaited = world.trains.flatMap((train) => signalAwaitedBy(railroad, train) ?? []);
    const signal = random.pick([...awaited, random.pick(Object.values(territory.signals))]);
    const number = ++this.numbers;
    return exitsBeyond(territory, signal).map((exit) => ({
      coil: { type: 'permit', number, target: signal.id, exit },
    }));
  }
}
