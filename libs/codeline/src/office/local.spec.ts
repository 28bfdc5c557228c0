import { encodePage } from '../map/page';
import { PAGE, splitLong } from '../map/registers';
import { Connection } from '../modbus/connection';
import {
  ACCEPTED,
  closeLater,
  HOST,
  startField,
  startOffice,
  stationsOf,
  territory,
  until,
} from '../testing/rig';

const record = (number, reason = '') => ({
  id: `record-${number}`,
  time: '2026-06-01T14:00:00.000Z',
  user: 'Zoë',
  action: { type: 'command', command: { type: 'block', target: 'TK1', reason }, outcome: 'accepted' },
});

async function fieldWith(records) {
  const stations = stationsOf(territory);
  const station = stations.CP242;
  const post = {
    records,
    polls: 0,
    polled: () => post.polls++,
    waiting: () => post.records,
    delivered: (ids) => (post.records = post.records.filter(({ id }) => !ids.includes(id))),
    grant: async (granted) => {
      station.change((shown) => (shown.local = granted));
      return ACCEPTED;
    },
  };
  station.local = post;
  return { ...(await startField({ stations })), post, station };
}

test('a grant goes to the local post and never to the vital logic, and is indicated', async () => {
  const { port, station } = await fieldWith([]);
  const office = startOffice(port);
  await office.allUp();
  expect(await office.line.send({ type: 'local', target: 'CP242', granted: true })).toEqual(ACCEPTED);
  expect(office.shown.CP242.local).toBe(true);
  expect(await office.line.send({ type: 'local', target: 'CP242', granted: false })).toEqual(ACCEPTED);
  expect(office.shown.CP242.local).toBeUndefined();
  expect(station.controls).toEqual([]);
  await expect(office.line.send({ type: 'local', target: 'CP9', granted: true })).rejects.toThrow(/CP9/);
});

test('records of many pages arrive whole, in order and once', async () => {
  const records = Array.from({ length: 200 }, (_, at) => record(at, at % 50 ? 'é' : '\u0001'.repeat(500)));
  const { port, post } = await fieldWith(records);
  const pages = [];
  startOffice(port, { onLocalRecords: async (id, page) => void pages.push({ id, page }) });
  await until(() => post.records.length === 0);
  expect(pages.length).toBeGreaterThan(3);
  expect(pages.flatMap(({ page }) => page)).toEqual(records);
  expect(new Set(pages.map(({ id }) => id))).toEqual(new Set(['CP242']));
});

test('the field keeps records until the office has them safe, and is polled meanwhile', async () => {
  const { port, post, station } = await fieldWith([record(1)]);
  const [offers, errors] = [[], []];
  startOffice(port, {
    onLocalRecords: (_, records) =>
      new Promise((resolve, reject) => offers.push({ records, resolve, reject })),
    onError: (error) => errors.push(error.message),
  });
  await until(() => offers.length === 1);
  await station.polled(10);
  expect([offers.length, post.records.length]).toEqual([1, 1]);

  post.records = [record(1), record(2)];
  offers[0].reject(new Error('disk full'));
  await until(() => offers.length === 2);
  expect([offers[1].records, errors, post.records.length]).toEqual([[record(1)], ['disk full'], 2]);

  offers[1].resolve();
  await until(() => offers.length === 3);
  expect([offers[2].records, post.records]).toEqual([[record(2)], [record(2)]]);
});

test('an office that takes no records leaves them in the field', async () => {
  const { port, post } = await fieldWith([record(1)]);
  startOffice(port);
  await until(() => post.polls > 10);
  expect(post.records).toHaveLength(1);
});

test('only the receipt of the page on show frees it, and reading that page is no poll', async () => {
  const { port, post } = await fieldWith([record(1)]);
  const connection = new Connection({ host: HOST, port: port + 1, unit: 1 }, 5000);
  closeLater(() => connection.close());
  await connection.open();
  const { check, words } = encodePage([record(1)]);
  expect(await connection.readInputs(PAGE.address, words.length)).toEqual(words);
  await connection.writeHoldings(PAGE.address, splitLong((check ^ 1) >>> 0));
  expect(post.records).toHaveLength(1);
  await connection.writeHoldings(PAGE.address, splitLong(check));
  expect([post.records, post.polls]).toEqual([[], 0]);
  await expect(connection.readInputs(PAGE.address - 1, 2)).rejects.toThrow(/exception 2/);
});
