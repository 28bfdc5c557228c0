import { RefusalName } from '@highball/contracts';
import { answerNames } from '../map/answers';
import { addressOf, refusal, sleep, startField, territory } from '../testing/rig';
import { bytes, rawClient } from '../testing/wire';

const COIL = addressOf('CP211.5DR.RWZ');
const THROW = { type: 'throw', target: 'CP211.5DR', position: 'reverse' };
const numberOf = (name) => RefusalName.options.indexOf(name) + 1;
const indexOf = (name) => answerNames(territory).indexOf(name) + 1;
const EXPIRED = [numberOf('expired'), indexOf('CP211'), 0];

async function connected(options = {}) {
  const field = await startField({ controlLifeMs: 15_000, ...options });
  const client = await rawClient(field.port);
  const count = async () => (await client.inputs(addressOf('CP211.ANSWERS'), 1))[0];
  return {
    client,
    count,
    station: field.stations.CP211,
    stamp: await client.inputs(addressOf('CP211.STAMP_RUN_HI'), 4),
    latest: async () => client.inputs(addressOf(`CP211.ANSWER${(await count()) % 32}_NUMBER`), 7),
  };
}

test('a block is acted on, and its answer posted under its ticket', async () => {
  const { client, station, stamp, latest } = await connected();
  expect(await client.write(0, [0xbeef, 7, COIL, ...stamp])).toEqual([16, ...bytes(0, 7)]);
  expect(station.controls).toEqual([THROW]);
  expect(await latest()).toEqual([1, 0xbeef, 7, COIL, 0, 0, 0]);
  expect(await client.ask([3, ...bytes(0, 16)])).toEqual([3, 32, ...Array(32).fill(0)]);
});

test('a ticket that comes again does nothing', async () => {
  const { client, station, stamp, count } = await connected();
  for (const ticket of [7, 8, 7]) await client.write(0, [0, ticket, COIL, ...stamp]);
  expect([station.controls.length, await count()]).toEqual([2, 2]);
});

test('an old stamp is refused as expired', async () => {
  const { client, station, stamp, latest } = await connected({ controlLifeMs: 30 });
  await sleep(60);
  await client.write(0, [0, 7, COIL, ...stamp]);
  expect(await latest()).toEqual([1, 0, 7, COIL, ...EXPIRED]);
  expect(station.controls).toEqual([]);
});

test('so is a stamp from another run, or from the future', async () => {
  const other = await connected();
  const { client, station, stamp, latest } = await connected();
  await client.write(0, [0, 7, COIL, ...other.stamp.slice(0, 2), ...stamp.slice(2)]);
  expect(await latest()).toEqual([1, 0, 7, COIL, ...EXPIRED]);
  await client.write(0, [0, 8, COIL, ...stamp.with(2, stamp[2] + 1)]);
  expect(await latest()).toEqual([2, 0, 8, COIL, ...EXPIRED]);
  expect(station.controls).toEqual([]);
});

test('a block that is partial or malformed gets an exception, and leaves nothing behind', async () => {
  const { client, station, stamp, count } = await connected();
  expect(await client.write(0, [0, 7, COIL])).toEqual([0x90, 2]);
  expect(await client.write(3, stamp)).toEqual([0x90, 2]);
  expect(await client.write(0, [0, 0, COIL, ...stamp])).toEqual([0x90, 3]);
  expect(await client.write(0, [0, 7, 9999, ...stamp])).toEqual([0x90, 3]);
  expect(await client.write(0, [0, 7, COIL, ...stamp, 1])).toEqual([0x90, 3]);
  expect([station.controls, await count()]).toEqual([[], 0]);
});

test('a maintainer can read why a bare coil was refused', async () => {
  const { client, station, latest } = await connected();
  station.respond = () => refusal('special-locking', 'CP211.3SW', 'crossover');
  await client.pulse(COIL);
  expect(await latest()).toEqual([1, 0, 0, COIL, 10, indexOf('CP211.3SW'), indexOf('crossover')]);
});

test('a control that throws in the station is acknowledged by Modbus, but never answered', async () => {
  const errors = [];
  const { client, station, count } = await connected({ onError: (error) => errors.push(error.message) });
  station.respond = () => Promise.reject(new Error('broken'));
  expect(await client.pulse(COIL)).toEqual([5, ...bytes(COIL, 0xff00)]);
  expect([await count(), errors]).toEqual([0, ['broken']]);
});
