import type { EventBody } from '@highball/contracts';
import { Random } from '@highball/railroad';
import { objectIds } from '@highball/territory';
import { riverLineNorth } from '@highball/testing';
import { Annunciator, BLANK_PICTURE, changedIds, Describer, emptyPicture, foresee, rowCount, sieve } from '.';

const flags = { stale: false, locked: false, blocked: false };
const track = (id: string, more = {}): EventBody => ({
  type: 'state',
  id,
  kind: 'track',
  state: 'clear',
  ...flags,
  ...more,
});
const copy = (value) => JSON.parse(JSON.stringify(value));

it('keeps every version of a large picture as it was, and knows what differs between any two', () => {
  const random = new Random(1);
  const blocked = sieve(({ blocked }) => blocked);
  const versions = [
    foresee(
      BLANK_PICTURE,
      Array.from({ length: 200 }, (_, n) => track(`T${n}`)),
    ),
  ];
  const plain = [copy(versions[0].objects)];
  for (let step = 1; step < 80; step++) {
    const [from, other] = [random.below(step), random.below(step)];
    // Now and then a row is new, or is retired.
    const bodies = [1, 2, 3].map(() => track(`T${random.below(206)}`, { blocked: true, step }));
    const expected = { ...plain[from] };
    for (const { id } of bodies)
      expected[id] = { kind: 'track', state: 'clear', ...flags, blocked: true, step };
    if (step % 20 === 0) {
      bodies.push({ type: 'office-started', retired: { objects: ['T7'], controlPoints: [] } });
      delete expected.T7;
    }
    versions.push(foresee(versions[from], bodies));
    plain.push(expected);

    const { objects } = versions[step];
    const ids = Object.keys({ ...expected, ...plain[other] });
    expect(changedIds(versions[other].objects, objects).sort()).toEqual(
      ids.filter((id) => expected[id] !== plain[other][id]).sort(),
    );
    expect(blocked(objects)).toEqual(Object.entries(expected).filter(([, status]) => status.blocked));
    expect(rowCount(objects)).toBe(Object.keys(expected).length);
  }
  expect(versions.map(({ objects }) => JSON.stringify(objects))).toEqual(
    plain.map((each) => JSON.stringify(each)),
  );
  const { objects } = foresee(versions[0], [track('T1', { blocked: true })]);
  expect({ ...objects }).toEqual(copy(objects));
  expect(() => (objects.T1 = objects.T2)).toThrow(TypeError);
});

it.each([1, 30])(
  'describes and alarms random indications at speed %d as if all were read anew in each look',
  (speed) => {
    const territory = riverLineNorth();
    const ids = objectIds(territory);
    const random = new Random(speed);
    const pick = (choices) => choices[random.below(choices.length)];
    let picture = { ...emptyPicture(territory), speed };
    const statusOf = (id) => {
      const { kind } = picture.objects[id];
      const state = pick(
        { track: ['clear', 'clear', 'occupied'], signal: ['stop', 'clear'], zone: ['1'] }[kind] ?? [
          'normal',
          'reverse',
          'moving',
        ],
      );
      return track(id, {
        kind,
        state,
        stale: random.below(30) === 0,
        ...(random.below(30) === 0 && { intrusion: true }),
      });
    };
    const [sparing, thorough] = [0, 1].map(() => [
      new Describer(territory, 100, picture),
      new Annunciator(territory, 100),
    ]);
    const changes = new Set();
    const up = { type: 'control-point', codeLine: 'up', linksDown: [], restarting: false };
    picture = foresee(
      picture,
      Object.keys(territory.controlPoints).map((id) => ({ ...up, id })),
    );
    picture = foresee(picture, ids.map(statusOf));
    for (let look = 0; look < 250; look++) {
      picture = foresee(picture, [pick(ids), pick(ids), pick(ids)].map(statusOf));
      const moment = { nowMs: look * 300 * speed, realMs: look * 300 };
      for (const watcher of [0, 1]) {
        const events = sparing[watcher].look(picture, moment);
        // In a copy every object and every train is new.
        expect(JSON.stringify(events)).toBe(JSON.stringify(thorough[watcher].look(copy(picture), moment)));
        picture = foresee(picture, events);
        for (const { change } of events) changes.add(change);
      }
    }
    expect([...changes]).toEqual(
      expect.arrayContaining(['entered', 'stepped', 'lost', 'found', 'raised', 'cleared']),
    );
  },
);
