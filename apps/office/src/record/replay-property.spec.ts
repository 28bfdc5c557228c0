import { fold } from '@highball/dispatch';
import { SqliteReader } from '@highball/journal';
import { LONG, riverLineNorth, territoryFrom, territoryText } from '@highball/testing';
import fc from 'fast-check';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { afterTest, eventually, folder, officeAndField } from '../testing/rig';
import { testField } from '../testing/test-field';

const TERRITORIES = [riverLineNorth(), territoryFrom(territoryText().replaceAll('SINGLE', 'SOLO'))];

const pick = (rows, choice) => rows[choice % rows.length];
const pictureIn = (snapshot) =>
  Object.fromEntries(Object.entries(snapshot).filter(([key]) => key !== 'time'));

/** An office, and a console that stays with it through every restart and keeps all that it showed. */
async function watchedOffice() {
  const rig = await officeAndField();
  const shown = [];
  let [field, client] = [rig.field, undefined];

  async function connect() {
    client = rig.watch({ token: rig.token, after: shown.at(-1)?.seq ?? 0 }, { transports: ['websocket'] });
    client.socket.on('snapshot', (snapshot) => shown.length === 0 && shown.push(pictureIn(snapshot)));
    client.socket.on('events', (events) =>
      events.forEach((event) => shown.push(fold(shown.at(-1), [event]))),
    );
    await rig.shows('ETS', { stale: false });
  }

  /** The office's own picture, which it holds in memory, is the one that the console has come to. */
  async function catchUp() {
    const live = pictureIn(await rig.state());
    await eventually(() => expect(shown.length).toBeGreaterThan(live.seq));
    expect(shown[live.seq]).toEqual(live);
  }

  async function restart(changes = {}) {
    client.socket.off('events').close();
    await rig.office.close();
    rig.clock.pass(30);
    await rig.start(changes);
    await connect();
  }

  async function setTrack(id, occupied) {
    field.set(id, { occupied });
    await rig.shows(id, { state: occupied ? 'occupied' : 'clear' });
  }

  const track = (choice) => pick(Object.keys(rig.options.territory.tracks), choice);
  const onRow = async (part, choice, act) => {
    const row = pick(await rig.rows(part), choice);
    if (row) await act(row);
  };

  const steps = {
    occupy: (choice) => setTrack(track(choice), true),
    clear: (choice) => setTrack(track(choice), false),
    async intrusion(choice) {
      field.set(track(choice), { intrusion: choice % 3 > 0 });
      await setTrack(track(choice), true);
    },
    cancel: (choice) =>
      rig.ask({ type: 'cancel', entrance: pick(Object.keys(rig.options.territory.signals), choice) }),
    block: (choice) => rig.ask({ type: 'block', target: track(choice), reason: `work ${choice}` }),
    unblock: (choice) => onRow('blocks', choice, ({ target }) => rig.ask({ type: 'unblock', target })),
    async train(choice) {
      await setTrack(track(choice), true);
      await rig.post('/trains', { name: `X${choice}`, track: track(choice) });
    },
    rename: (choice) =>
      onRow('trains', choice, ({ trainId }) =>
        rig.send('PATCH', `/trains/${trainId}`, { name: `Y${choice}` }),
      ),
    acknowledge: (choice) =>
      onRow('alarms', choice, ({ alarmId }) =>
        rig.post(`/alarms/${encodeURIComponent(alarmId)}/acknowledge`),
      ),
    later: (choice) => rig.clock.pass(choice * 10),
    earlier: (choice) => rig.clock.pass(-choice),
    restart: () => restart(),
    kill() {
      // The files as they are at this instant are what a kill would leave.
      const dataDir = folder();
      cpSync(rig.options.dataDir, dataDir, { recursive: true });
      return restart({ dataDir });
    },
    async territory() {
      const territory = TERRITORIES.find(
        ({ fingerprint }) => fingerprint !== rig.options.territory.fingerprint,
      );
      const next = await testField(territory);
      await next.start();
      afterTest(() => next.stop());
      await restart({ territory, field: next.address });
      field = next;
    },
  };

  await connect();
  return { rig, shown, steps, catchUp };
}

const IN_RUN = [
  ...'occupy clear intrusion cancel block unblock train rename acknowledge later earlier'.split(' '),
  ...'restart kill territory'.split(' '),
];
const TIMES_EACH = 3;
const names = IN_RUN.flatMap((name) => Array(TIMES_EACH).fill(name));
const [orders, choices] = [
  fc.shuffledSubarray(names, { minLength: names.length }),
  fc.array(fc.nat(300), { minLength: names.length, maxLength: names.length }),
];

it('replays at every seq, and at every time, what a console was shown then', async () => {
  const types = new Set();
  const property = fc.asyncProperty(orders, choices, async (order, chosen) => {
    const { rig, shown, steps, catchUp } = await watchedOffice();
    for (const [index, name] of order.entries()) {
      await steps[name](chosen[index]);
      await catchUp();
      rig.clock.pass(1);
    }

    const live = [...shown];
    const events = (await rig.events()).slice(0, live.length - 1);
    const replayed = async (query) =>
      pictureIn((await rig.get(`/state?${query}`, { headers: { connection: 'keep-alive' } })).body);
    const same = (picture, seq) => {
      // Jest's own comparison is too slow for thousands of pictures, so it only words the difference.
      if (!isDeepStrictEqual(picture, JSON.parse(JSON.stringify(live[seq]))))
        expect(picture).toEqual(live[seq]);
    };
    for (const seq of live.keys()) same(await replayed(`seq=${seq}`), seq);
    for (const [index, { seq, time }] of events.slice(0, -1).entries()) {
      if (events[index + 1].time !== time) same(await replayed(`at=${time}`), seq);
    }
    expect(fold(live[0], events)).toEqual(live.at(-1));

    await rig.office.close();
    const journal = SqliteReader.open(join(rig.options.dataDir, 'journal.db'));
    expect((await journal.checkpointUpTo(events.length - 1)).seq).toBeGreaterThan(0);
    await journal.close();
    for (const { type, clockTime } of events) types.add(clockTime ? 'clock behind' : type);
  });
  await fc.assert(property, { seed: 5, numRuns: LONG ? 4 : 1, endOnFailure: true });

  const wanted = ['state', 'outcome', 'block-on', 'block-off', 'train', 'alarm', 'clock behind'];
  expect([...types]).toEqual(expect.arrayContaining(wanted));
}, 240_000);
