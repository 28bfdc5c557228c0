import { berthOn, Router } from '@highball/planning';
import { Railroad } from '@highball/railroad';
import { passingSiding, shipped } from '@highball/testing';
import { book } from './bookings';
import { Indicator } from './indicator';
import { simulate } from './simulation';

const DATE = '2026-06-01';
const day = { date: DATE, days: 1, seed: 1 };
const at = (time, offset = '-04:00') => Date.parse(`${DATE}T${time}${offset}`);
const tripOf = (id, trainClass, heading, entry, exit, entersMs, more = {}) => ({
  ...{ id, name: id, class: trainClass, heading, entry, exit, entersMs },
  ...{ serviceDate: DATE, calls: [], ...more },
});
const tracksOf = ({ tracks }) => tracks.map(({ track }) => track);

describe('on a passing siding', () => {
  const territory = passingSiding();
  const east = (more) => tripOf('E', 'freight', 'east', 'WEST', 'EAST', at('10:00'), more);
  const car = (id, heading, time, more) =>
    heading === 'east'
      ? tripOf(id, 'passenger', heading, 'WEST', 'EAST', at(time), more)
      : tripOf(id, 'passenger', heading, 'EAST', 'WEST', at(time), more);

  it('gets a crowd of opposing trains through, meeting on different tracks', () => {
    const trips = ['a', 'b', 'c'].flatMap((id) => [
      car(`E${id}`, 'east', '10:00'),
      car(`W${id}`, 'west', '10:00'),
    ]);
    const result = simulate(territory, trips, day);
    expect(result.deadlock).toBeUndefined();
    expect(result.violations).toEqual([]);
    expect(result.trips.filter(({ completed }) => completed)).toHaveLength(6);
    expect(result.encounters.length).toBeGreaterThan(0);
    for (const { kind, tracks } of result.encounters)
      expect([kind, tracks[0] === tracks[1]]).toEqual(['meet', false]);
  });

  it('keeps two trains apart when neither fits the siding', () => {
    const long = { lengthFt: 4800 };
    const { trips, encounters } = simulate(
      territory,
      [car('E', 'east', '10:00', long), car('W', 'west', '10:00', long)],
      day,
    );
    expect(trips.map(({ completed }) => completed)).toEqual([true, true]);
    expect(trips.flatMap(tracksOf)).not.toContain('SIDING');
    expect(encounters).toEqual([]);
    expect(trips[1].delays[0]).toMatchObject({ cause: 'meet', train: 'E' });
  });

  it('reports trains that can never move as a deadlock', () => {
    const result = simulate(territory, [car('E', 'east', '10:00')], { ...day, held: ['B.2E-1', 'B.2E-2'] });
    expect(result.deadlock.trains).toEqual([{ id: 'E', track: 'MAIN' }]);
    expect(result.trips[0].completed).toBe(false);
  });

  it('routes round a blocked track', () => {
    const railroad = new Railroad(territory, { startMs: at('10:00') });
    const { look } = new Indicator(railroad);
    const desk = { nowMs: at('10:00'), picture: look, modes: {}, expected: [] };
    const trains = [{ trip: east(), head: 'WEST', sinceMs: desk.nowMs }];
    const decide = () => new Router(territory).decide({ ...desk, trains });
    expect(decide()).toEqual([
      { type: 'route', entrance: berthOn(territory, 'WEST', 'east').signal, exit: 'MAIN' },
    ]);
    railroad.control(territory.tracks.MAIN.controlPoint, { type: 'block', target: 'MAIN' }, () => undefined);
    expect(decide()).toEqual([{ type: 'route', entrance: 'A.2E', exit: 'SIDING' }]);
  });

  it('moves a freight on when it fills the siding at which two passenger trains must meet', () => {
    const nowMs = at('10:00');
    const { look } = new Indicator(new Railroad(territory, { startMs: nowMs }));
    const trains = [
      { trip: car('W', 'west', '09:50'), head: 'MAIN', sinceMs: nowMs },
      { trip: car('P', 'east', '09:55'), head: 'WEST', sinceMs: nowMs },
      { trip: east(), head: 'SIDING', sinceMs: nowMs - 600_000 },
    ];
    const desk = { nowMs, picture: look, modes: {}, expected: [], trains };
    expect(new Router(territory).decide(desk)).toEqual([{ type: 'route', entrance: 'B.2E-2', exit: 'EAST' }]);
  });

  it('moves one of two freights that fill both tracks, each waiting for a passenger train', () => {
    const nowMs = at('10:00');
    const { look } = new Indicator(new Railroad(territory, { startMs: nowMs }));
    const trains = [
      { trip: east(), head: 'SIDING', sinceMs: nowMs - 600_000 },
      { trip: tripOf('W', 'freight', 'west', 'EAST', 'WEST', nowMs), head: 'MAIN', sinceMs: nowMs - 600_000 },
    ];
    const expected = [car('PE', 'east', '10:01'), car('PW', 'west', '10:01')];
    const commands = new Router(territory).decide({ nowMs, picture: look, modes: {}, expected, trains });
    expect(commands[0]).toEqual({ type: 'route', entrance: 'B.2E-2', exit: 'EAST' });
  });

  it('draws freight from 30 minutes early to 90 late, and running times within 3%', () => {
    const trips = Array.from({ length: 300 }, (_, nth) => east({ id: `F${nth}` }));
    const bookings = book(territory, trips, 7);
    const minutes = bookings.map(({ trip }) => (trip.entersMs - at('10:00')) / 60_000);
    expect([minutes[0] >= -30, minutes[0] < -25, minutes.at(-1) > 85, minutes.at(-1) <= 90]).not.toContain(
      false,
    );
    expect(bookings.filter(({ runningFactor }) => runningFactor < 1 || runningFactor > 1.03)).toEqual([]);
  });

  it('repeats a run from its seed', () => {
    const run = (seed) => simulate(territory, [east()], { ...day, seed }).trips;
    expect(run(5)).toEqual(run(5));
    expect(run(5)).not.toEqual(run(6));
  });
});

describe('in a zone with modes', () => {
  it('holds a freight for its window, and the night mode for a train after midnight', () => {
    const territory = shipped('river-line-north');
    const freight = tripOf('F', 'freight', 'north', 'YARD', 'ROB', at('11:00'));
    const readyMs = book(territory, [freight], day.seed)[0].trip.entersMs;
    const north = (id, timeMs) => tripOf(id, 'passenger', 'north', 'FLO1', 'BORD', timeMs);
    const trips = [freight, north('N', readyMs + 60_000), north('OWL', at('23:50') + 30 * 60_000)];
    const result = simulate(territory, trips, day);
    const [f, n, owl] = result.trips;
    expect(result.violations).toEqual([]);
    expect([f.completed, n.completed, owl.completed]).toEqual([true, true, true]);
    expect(f.delays[0]).toMatchObject({ cause: 'window', train: 'N' });
    expect(n.delays).toEqual([]);
    expect(result.modeChanges.map(({ mode }) => mode)).toEqual(['1', '2', '1', '2', '3']);
    expect(result.heldModes).toMatchObject([{ mode: '3', dueS: 86_400, trains: ['OWL'] }]);
    expect(result.heldModes[0].untilS).toBeGreaterThan(owl.arrivedS);
  });

  it('does not keep a day of trains out for the sake of one that needs the earlier mode', () => {
    const car = (id, exit, time) => tripOf(id, 'passenger', 'north', 'CAM1', exit, at(time));
    const trips = [car('N', 'NORTH', '07:00'), car('SHORT', 'CAM2', '21:40'), car('LAST', 'NORTH', '22:10')];
    const result = simulate(shipped('river-line-camden'), trips, day);
    const [n, short, last] = result.trips;
    expect([n.delays, last.delays]).toEqual([[], []]);
    expect(short).toMatchObject({
      completed: true,
      delays: expect.arrayContaining([expect.objectContaining({ cause: 'mode' })]),
    });
    expect(result.heldModes).toMatchObject([{ mode: '2', dueS: 22 * 3600, trains: ['LAST'] }]);
  });

  it('routes a passenger train over switches that a freight left held by special locking', () => {
    const trips = [
      tripOf('F', 'freight', 'south', 'IND', 'PAV', at('10:00')),
      tripOf('N', 'passenger', 'north', 'CAM1', 'NORTH', at('13:00')),
    ];
    const result = simulate(shipped('river-line-camden'), trips, day);
    expect(result.trips).toMatchObject([{ completed: true }, { completed: true, delays: [] }]);
  });

  it('turns a train whose exit lies behind it', () => {
    const trip = tripOf('L', 'passenger', 'north', 'CAM1', 'CAM2', at('22:05'));
    const [run] = simulate(shipped('river-line-camden'), [trip], day).trips;
    expect(run.completed).toBe(true);
    expect(tracksOf(run).filter((track) => ['MAIN', 'CAM2'].includes(track))).toEqual(['MAIN', 'CAM2']);
  });
});
