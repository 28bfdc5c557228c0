import { Railroad } from '@highball/railroad';
import { addresseeOf, startingIn } from '@highball/territory';
import { riverLineNorth } from '@highball/testing';
import { courseOver } from './course';
import { runOver } from './run';
import { chainsFrom, lastOf, routesOpenTo } from './ways';

const territory = riverLineNorth();

function wayTo(trainClass: 'passenger' | 'freight', mode: string, entrance: string, exit: string) {
  const open = routesOpenTo(territory, trainClass, startingIn(territory, mode));
  return chainsFrom(territory, open, entrance).find((chain) => lastOf(chain).exit === exit)!;
}

test.each([
  ['passenger', '2', 'CP211.4N', 'BORD'],
  ['freight', '3', 'CP269.2S-2', 'YARD'],
] as const)(
  'a %s train in mode %s from %s to %s is within 1%% of the simulated one',
  (trainClass, mode, entrance, exit) => {
    const way = wayTo(trainClass, mode, entrance, exit);
    const railroad = new Railroad(territory, { modes: startingIn(territory, mode) });
    const { world } = railroad;
    const runUntil = (done: () => boolean) => {
      while (!done() && world.nowMs < 1_800_000) railroad.advance(world.nowMs + 1000);
    };
    runUntil(() => world.nowMs > 1000);
    for (const route of way) {
      const command = { type: 'route', entrance: route.entrance, exit: route.exit } as const;
      railroad.control(addresseeOf(territory, command), command, () => undefined);
      runUntil(() => world.aspectOf(route.entrance) !== 'stop');
    }
    world.place({
      train: 'T',
      class: trainClass,
      track: territory.signals[entrance]!.approach,
      heading: way[0]!.heading,
    });
    railroad.scan();
    const startMs = world.nowMs;
    runUntil(() => world.trains.every(({ status }) => status === 'gone'));
    const { totalS } = runOver(territory, courseOver(territory, way), { class: trainClass });
    expect(Math.abs(totalS / ((world.nowMs - startMs) / 1000) - 1)).toBeLessThan(0.01);
  },
);

test('a temporary limit holds until the tail is past it, and only on its own tracks', () => {
  const course = courseOver(territory, wayTo('freight', '3', 'CP269.2S-2', 'YARD'));
  const timeWith = (tracks?: string[]) =>
    runOver(
      territory,
      course,
      { class: 'freight', lengthFt: 2640, accelerationMphPerS: 1000, brakeMphPerS: 1000 },
      { restrictions: [{ fromMilepost: 23, toMilepost: 23.5, mph: 10, tracks }] },
    ).totalS;
  // Half a mile of limit and half a mile of train, at 6 minutes a mile in place of 2.
  expect(Math.abs(timeWith() - timeWith(['MAIN']) - 240)).toBeLessThan(4);
});
