import { shipped } from '@highball/testing';
import { meetDistances, overtakeDistances } from './distances';
import { sidingsOf } from './sidings';
import { lookAheadAt, singleTrackAdvice, type Sighting } from './single-track';

test("the report's 49 and 21 miles on single track", () => {
  // 14 miles and one more to clear, at 45 mph.
  const { opposingMiles, followingMiles } = meetDistances({
    toSidingMiles: 14,
    clearS: (15 / 45) * 3600,
    opposingMph: 90,
    followingMph: 90,
  });
  expect(Math.abs(opposingMiles - 49)).toBeLessThan(1);
  expect(Math.abs(followingMiles - 21)).toBeLessThan(1);
});

test("the report's 45 and 30 miles for an overtake, and more where crossovers are badly placed", () => {
  const speeds = { passengerMph: 100, freightMph: 50 };
  expect(overtakeDistances(speeds)).toEqual({
    passMiles: 15,
    passS: 18 * 60,
    clearMiles: { passenger: 45, freight: 30 },
  });
  expect(overtakeDistances({ ...speeds, crossoverMiles: [10, 20] })!.clearMiles.passenger).toBeCloseTo(55);
  expect(overtakeDistances({ ...speeds, crossoverMiles: [10] })).toBeUndefined();
  expect(overtakeDistances({ passengerMph: 50, freightMph: 50 })).toBeUndefined();
});

describe('the four questions on the S Line', () => {
  const territory = shipped('s-line');
  const [, , , siding, next] = sidingsOf(territory).filter(({ heading }) => heading === 'south');
  const look = lookAheadAt(territory, siding!)!;
  const sign = territory.headings.increasing === 'south' ? 1 : -1;
  const train = (
    kind: Sighting['class'],
    heading: Sighting['heading'],
    miles: number,
    track?: string,
  ): Sighting => ({
    train: 'X',
    class: kind,
    heading,
    milepost: look.milepost + sign * miles,
    tracks: track ? [track] : [],
  });
  const yes = (other: Sighting) =>
    Object.entries(singleTrackAdvice(territory, look, [other]).questions).flatMap(([question, trains]) =>
      trains.length > 0 ? [question] : [],
    );

  test('each is answered by its own train', () => {
    expect(look.next).toBe(next!.track);
    expect(yes(train('freight', 'north', 15, next!.past.exit))).toEqual(['opposingOnMain']);
    expect(yes(train('freight', 'north', 15, next!.track))).toEqual(['nextSidingTaken']);
    expect(yes(train('passenger', 'north', look.opposingMiles - 1))).toEqual(['opposingPassenger']);
    expect(yes(train('passenger', 'south', 1 - look.followingMiles))).toEqual(['followingPassenger']);
  });

  test('trains farther off, or gone by, hold nothing', () => {
    const others = [
      train('passenger', 'north', look.opposingMiles + 1),
      train('passenger', 'south', -1 - look.followingMiles),
      train('passenger', 'north', -2),
    ];
    expect(singleTrackAdvice(territory, look, others)).toMatchObject({ proceed: true, fits: true });
  });

  test('a slower train needs more room, and a long one is told that it does not fit', () => {
    expect(lookAheadAt(territory, siding!, { consist: { maxMph: 30 } })!.opposingMiles).toBeGreaterThan(
      look.opposingMiles,
    );
    const long = lookAheadAt(territory, siding!, { consist: { lengthFt: 25_000 } })!;
    expect(singleTrackAdvice(territory, long, [train('passenger', 'north', 20)]).sentence).toMatch(
      /does not fit/,
    );
  });
});
