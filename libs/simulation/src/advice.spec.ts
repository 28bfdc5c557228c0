// The desk's advice and forecast, held against what the vital logic and the trains then do.
import { allStale, iso } from '@highball/dispatch';
import { adviseFreights, forecast } from '@highball/planning';
import { Railroad, tracksUnder } from '@highball/railroad';
import { addresseeOf } from '@highball/territory';
import { LONG, passingSiding, riverLineNorth } from '@highball/testing';
import { Indicator } from './indicator';

const at = (time) => Date.parse(`2026-06-01T${time}-04:00`);
const tripOf = (id, heading, entry, exit, time) => ({
  ...{ id, name: id, class: 'passenger', heading, entry, exit, entersMs: at(time) },
  ...{ serviceDate: '2026-06-01', calls: [] },
});

/** A railroad, and its picture with each train described as the office would. */
function deskOver(territory, time, modes = {}) {
  const railroad = new Railroad(territory, { startMs: at(time), modes, fast: true });
  const { look } = new Indicator(railroad);
  const [described, told] = [new Map(), new Map()];
  const describe = () => {
    for (const train of railroad.world.trains) {
      const [{ id, heading }, tracks] = [train, tracksUnder(territory, train)];
      const before = described.get(id);
      const since = before?.tracks.at(-1) === tracks.at(-1) ? before.since : iso(railroad.nowMs);
      described.set(id, {
        trainId: id,
        name: id,
        tripId: id,
        class: train.class,
        heading,
        tracks,
        since,
        ...told.get(id),
      });
    }
  };
  return {
    railroad,
    situation: (more = {}) => {
      describe();
      const trains = Object.fromEntries(railroad.world.trains.map(({ id }) => [id, described.get(id)]));
      return {
        picture: { ...look(), controlPoints: { ...look().controlPoints }, trains },
        nowMs: railroad.nowMs,
        trips: [],
        ...more,
      };
    },
    place(train, trainClass, track, heading, known = {}) {
      expect(railroad.world.place({ train, class: trainClass, track, heading })).toBeUndefined();
      told.set(train, known);
      railroad.scan();
      describe();
    },
    control: (control) => railroad.control(addresseeOf(territory, control), control, () => undefined),
    pass(seconds) {
      for (const endMs = railroad.nowMs + seconds * 1000; railroad.nowMs < endMs; describe())
        railroad.advance(endMs);
    },
  };
}

describe('a freight at the yard on River LINE North', () => {
  const territory = riverLineNorth();
  const trips = ['10', '11'].flatMap((hour) =>
    [0, 3].flatMap((tens) => [
      tripOf(`N${hour}${tens}8`, 'north', 'FLO1', 'BORD', `${hour}:${tens}8`),
      tripOf(`S${hour}${tens + 1}8`, 'south', 'BORD', 'FLO2', `${hour}:${tens + 1}8`),
    ]),
  );
  const waiting = (time, mode = '2', known = {}) => {
    const desk = deskOver(territory, time, { ETS: mode });
    desk.place('F', 'freight', 'YARD', 'north', known);
    return desk;
  };
  const adviceAt = (desk, more = {}) => adviseFreights(territory, desk.situation({ trips, ...more }))[0];

  /** Asks for each passenger train's route from its time on. Gives the seconds that each took to get past its signal. */
  function work(desk, until, moveFreight) {
    const startS = {};
    for (
      const due = trips.filter(({ entersMs }) => entersMs >= desk.railroad.nowMs);
      desk.railroad.nowMs < at(until);
      desk.pass(10)
    ) {
      const { nowMs, world } = desk.railroad;
      for (const { id, entry, exit, heading, entersMs } of due.filter(
        (trip) => trip.entersMs <= nowMs && !(trip.id in startS),
      )) {
        const train = world.trains.find((each) => each.id === id);
        if (!train) desk.place(id, 'passenger', entry, heading, { exit });
        if (train && tracksUnder(territory, train).at(-1) !== entry) startS[id] = (nowMs - entersMs) / 1000;
        else desk.control({ type: 'route', entrance: heading === 'north' ? 'CP211.4N' : 'CP269.2S-1', exit });
      }
      moveFreight();
    }
    return startS;
  }
  const unhindered = work(deskOver(territory, '10:30', { ETS: '2' }), '10:40', () => undefined).N1038;

  // The window to the siding closes just after 10:28. A later freight is let go only as far as RUN, and takes the next.
  it.each([
    ['10:28', ['N1108']],
    ...(LONG
      ? [
          ['10:24', ['N1108']],
          ['10:30', ['F', 'N1108']],
        ]
      : []),
  ])('holds no passenger train when it is let go only as advised, from %s', (time, stillInside) => {
    const desk = waiting(time);
    const startS = work(desk, '11:10', () => {
      const advice = desk.railroad.nowMs % 60_000 === 0 ? adviceAt(desk) : undefined;
      if (advice?.verdict === 'go')
        desk.control({ type: 'route', ...advice.ways[0].window.legs[0].routes[0] });
    });
    expect(desk.railroad.world.trains.map(({ id }) => id)).toEqual(stillInside);
    expect(Object.keys(startS)).toEqual(['N1038', 'S1048', 'N1108']);
    expect(Math.max(...Object.values(startS))).toBeLessThanOrEqual(unhindered + 10);
  });

  it('holds one when it leaves at a time that the advice refuses', () => {
    const desk = waiting('10:35');
    expect(adviceAt(desk)).toMatchObject({ verdict: 'wait', reason: expect.stringContaining('N1038') });
    const startS = work(desk, '10:55', () => {
      const head = desk.situation().picture.trains.F.tracks.at(-1);
      if (head === 'YARD') desk.control({ type: 'route', entrance: 'CP211.10N', exit: 'RUN' });
      if (head === 'RUN') desk.control({ type: 'route', entrance: 'CPDEL.8N', exit: 'TK1' });
    });
    expect(startS.N1038).toBeGreaterThan(unhindered + 120);
  });

  it('waits for a passenger train that is late, whether it has entered or not', () => {
    const desk = waiting('10:28');
    const late = trips.find(({ id }) => id === 'S1018');
    expect(adviceAt(desk).verdict).toBe('go');
    expect(adviceAt(desk, { overdue: [late] })).toMatchObject({
      verdict: 'wait',
      notes: [expect.stringContaining('S1018 is overdue')],
    });
    desk.place('S1018', 'passenger', 'BORD', 'south');
    expect(adviceAt(desk)).toMatchObject({ verdict: 'wait', reason: expect.stringContaining('S1018') });
  });

  it('never says go from ignorance', () => {
    const desk = waiting('10:28');
    const stale = desk.situation({ trips });
    stale.picture = allStale(stale.picture);
    expect([
      adviseFreights(territory, stale)[0],
      adviceAt(desk, { trips: [], timetableFault: 'No timetable.' }),
      adviceAt(waiting('10:28', '2', { class: undefined })),
    ]).toMatchObject([
      { verdict: 'unknown', reason: expect.stringContaining('are stale') },
      { verdict: 'unknown', reason: 'No timetable.' },
      { verdict: 'unknown', reason: 'The class of F is not known.' },
    ]);
  });

  it('goes by the mode in force, by blocks and by restrictions', () => {
    expect(adviceAt(waiting('10:28', '1'))).toMatchObject({
      verdict: 'wait',
      reason: 'ETS is in mode 1, though mode 2 is due.',
    });
    const desk = waiting('10:28');
    desk.control({ type: 'block', target: 'TK1' });
    desk.pass(2);
    expect(adviceAt(desk)).toMatchObject({ verdict: 'wait', reason: 'In its way: the block on TK1.' });
    desk.control({ type: 'unblock', target: 'TK1' });
    desk.pass(2);
    expect(adviceAt(desk).verdict).toBe('go');
    desk.control({
      type: 'restrict',
      number: 1,
      target: 'SINGLE',
      fromMilepost: 22.1,
      toMilepost: 24.1,
      mph: 10,
    });
    desk.pass(2);
    expect(adviceAt(desk).verdict).toBe('wait');
  });

  it('foresees to within half a minute when a passenger train will arrive', () => {
    const desk = deskOver(territory, '10:08', { ETS: '2' });
    desk.place('N', 'passenger', 'FLO1', 'north');
    desk.control({ type: 'route', entrance: 'CP211.4N', exit: 'BORD' });
    const foreseen = [];
    for (desk.pass(5); desk.situation().picture.trains.N.tracks.at(-1) !== 'BORD'; desk.pass(5))
      foreseen.push(
        forecast(territory, desk.situation()).paths[0].points.find(({ milepost }) => milepost >= 27).timeMs,
      );
    expect(Math.max(...foreseen.map((timeMs) => Math.abs(timeMs - desk.railroad.nowMs)))).toBeLessThan(
      30_000,
    );
  });
});

describe('conflicts at a passing siding', () => {
  const territory = passingSiding();
  const opposing = () => {
    const desk = deskOver(territory, '10:00');
    desk.place('E', 'passenger', 'WEST', 'east');
    desk.place('W', 'passenger', 'EAST', 'west');
    return desk;
  };

  it('a meet that the siding resolves is none', () => {
    const { paths, conflicts } = forecast(territory, opposing().situation());
    expect([paths.map(({ points }) => points.at(-1).milepost), conflicts]).toEqual([[3, 0], []]);
  });

  it('with the siding blocked it is one', () => {
    const desk = opposing();
    desk.control({ type: 'block', target: 'SIDING' });
    desk.pass(2);
    expect(forecast(territory, desk.situation()).conflicts).toMatchObject([{ kind: 'meet' }]);
  });

  it('a standing freight is gone round, until that cannot be done', () => {
    const desk = deskOver(territory, '10:00');
    desk.place('F', 'freight', 'MAIN', 'east');
    desk.pass(600);
    const trips = [tripOf('P', 'east', 'WEST', 'EAST', '10:20')];
    expect(forecast(territory, desk.situation({ trips })).conflicts).toEqual([]);
    desk.control({ type: 'block', target: 'SIDING' });
    desk.pass(2);
    expect(forecast(territory, desk.situation({ trips })).conflicts).toMatchObject([
      { train: 'P', signal: 'A.2E', delayS: undefined },
    ]);
  });
});
