import { Snapshot, type EventBody, type JournalEvent } from '@highball/contracts';
import { objectIds } from '@highball/territory';
import { riverLineNorth } from '@highball/testing';
import fc from 'fast-check';
import { BLANK_PICTURE, emptyPicture, fold, startEvents } from '.';

const time = '2030-01-15T17:00:00.000Z';
const territory = riverLineNorth();
const empty = emptyPicture(territory);
const numbered = (bodies: EventBody[], after = 0): JournalEvent[] =>
  bodies.map((body, index) => ({ seq: after + index + 1, time, ...body }));

const flags = { stale: false, locked: false, blocked: false };
const track = (id: string, more = {}): EventBody => ({
  type: 'state',
  id,
  kind: 'track',
  state: 'clear',
  ...flags,
  ...more,
});
const reminder = (reminderId: string) => ({ reminderId, zone: 'ETS', mode: '1', dueAt: time });

it('starts with every object unknown and stale, and every code line down', () => {
  expect(Snapshot.parse({ ...empty, time })).toMatchObject({ seq: 0, speed: 1, reminders: [] });
  expect(Object.keys(empty.objects).sort()).toEqual(objectIds(territory).sort());
  expect(Object.values(empty.objects).filter(({ state, stale }) => state !== 'unknown' || !stale)).toEqual(
    [],
  );
  expect(Object.values(empty.controlPoints).map(({ codeLine }) => codeLine)).toEqual(Array(4).fill('down'));
});

it('takes the whole status from a state event, and nothing else of it', () => {
  const [lined, freed] = numbered([track('RUN', { lined: 'north' }), track('RUN')]);
  const picture = fold(empty, [lined, { ...freed, gapSince: time, clockTime: time }]);
  expect(picture.objects.RUN).toEqual({ kind: 'track', state: 'clear', ...flags });
});

it('changes nothing in place, and keeps the identity of all that stays the same', () => {
  const before = fold(empty, numbered([track('RUN'), track('TK1')]));
  const copy = JSON.stringify(before);
  const after = fold(before, numbered([track('RUN'), track('TK1', { state: 'occupied' })], 2));

  expect(JSON.stringify(before)).toBe(copy);
  expect(objectIds(territory).filter((id) => after.objects[id] !== before.objects[id])).toEqual(['TK1']);
  expect(after.controlPoints).toBe(before.controlPoints);
  expect(fold(after, numbered([{ type: 'sign-out', user: 'pat' }], 4)).objects).toBe(after.objects);
  expect(fold(after, numbered([track('TK1')], 1))).toBe(after);
});

it('keeps the speed, and each reminder until it is acknowledged', () => {
  const events = numbered([
    { type: 'reminder', ...reminder('a') },
    { type: 'reminder', ...reminder('b') },
    { type: 'reminder-acknowledged', reminderId: 'a', user: 'pat' },
    { type: 'clock', speed: 30 },
  ]);
  expect(fold(empty, events)).toEqual({ ...empty, seq: 4, speed: 30, reminders: [reminder('b')] });
});

it('gives the same picture wherever the events are cut into batches', () => {
  const body = fc.oneof(
    fc.tuple(fc.constantFrom('RUN', 'TK1'), fc.boolean()).map(([id, blocked]) => track(id, { blocked })),
    fc.constantFrom('a', 'b').map((id) => ({ type: 'reminder', ...reminder(id) })),
    fc
      .constantFrom('a', 'b')
      .map((reminderId) => ({ type: 'reminder-acknowledged', reminderId, user: 'pat' })),
  );
  fc.assert(
    fc.property(fc.array(body), fc.nat(10), (bodies, cut) => {
      const events = numbered(bodies);
      expect(fold(fold(empty, events.slice(0, cut)), events.slice(cut))).toEqual(fold(empty, events));
    }),
  );
});

it('at a start keeps last states as stale, and retires what the territory has lost', () => {
  const past = numbered([
    track('RUN', { state: 'occupied' }),
    track('GONE'),
    track('CP242.2N'),
    { type: 'control-point', id: 'CPGONE', codeLine: 'up', linksDown: [], restarting: false },
    { type: 'reminder', ...reminder('a'), zone: 'GONE' },
  ]);
  const last = fold(BLANK_PICTURE, past);
  const picture = fold(last, numbered(startEvents(territory, last), last.seq));

  const RUN = { kind: 'track', state: 'occupied', ...flags, stale: true };
  expect(picture).toEqual({
    ...empty,
    seq: picture.seq,
    fingerprint: territory.fingerprint,
    objects: { ...empty.objects, RUN },
  });
});
