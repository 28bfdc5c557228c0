import { ProtectionCodec } from '../map/protections';
import { ANNEXES } from '../map/registers';
import { Connection } from '../modbus/connection';
import { ACCEPTED, addressOf, refusal, startBoth, startField, territory, until } from '../testing/rig';
import { rawClient } from '../testing/wire';

const PROTECT = { type: 'protect', number: 0xffffffff, target: 'CP211.5DR' };
const RESTRICT = {
  type: 'restrict',
  number: 7,
  target: 'YARD',
  fromMilepost: 0.1 + 0.2,
  toMilepost: -1 / 3,
  mph: 0,
};
const PERMIT = { type: 'permit', number: 8, target: 'CP211.10N', exit: 'RUN' };
const codec = new ProtectionCodec(territory);
const many = (mph) => Array.from({ length: 64 }, (_, at) => ({ ...RESTRICT, number: at + 1, mph }));
afterEach(() => jest.restoreAllMocks());

test('each control reaches its owner exactly as it was sent, and is answered', async () => {
  const { office, CP211 } = await startBoth({}, { controlLifeMs: 15_000 });
  const controls = [PROTECT, { ...PROTECT, occupied: true }, RESTRICT, PERMIT, { ...PROTECT, type: 'lift' }];
  for (const control of controls) expect(await office.line.send(control)).toEqual(ACCEPTED);
  expect(CP211.controls).toStrictEqual(controls);
  CP211.respond = () => refusal('protected', 'YARD');
  expect(await office.line.send(RESTRICT)).toEqual(refusal('protected', 'YARD'));
  await expect(office.line.send({ ...RESTRICT, mph: 65_561 })).rejects.toThrow();
});

test('what is held comes back exactly, and is read only when it has changed', async () => {
  const { office, CP211 } = await startBoth();
  const reads = jest.spyOn(Connection.prototype, 'readInputs');
  CP211.change((shown) => (shown.protections = [PROTECT, RESTRICT, PERMIT]));
  await until(() => office.shown.CP211.protections);
  expect(office.shown.CP211.protections).toEqual([PROTECT, RESTRICT, PERMIT]);
  expect(office.shown.CP211.devices['CP211.5DR']).toMatchObject({ protected: true, blocked: false });
  expect(office.shown.CP211.tracks.YARD.protected).toBeUndefined();

  CP211.change((shown) => (shown.tracks.YARD.occupied = true));
  await until(() => office.shown.CP211.tracks.YARD.occupied);
  await CP211.polled(5);
  expect(office.shown.CP211.protections).toHaveLength(3);
  expect(reads.mock.calls.filter(([address]) => address !== 300)).toEqual([[ANNEXES.protections, 125]]);

  CP211.change((shown) => delete shown.protections);
  await until(() => !office.shown.CP211.protections);
});

test('a full table that changes while it is read is never shown torn, nor with the bits of another moment', async () => {
  const { office, CP211 } = await startBoth();
  const hold = (mph) =>
    CP211.change((shown) => {
      shown.protections = many(mph);
      shown.signals['CP211.10N'].timeLeftS = mph;
    });
  const { readInputs } = Connection.prototype;
  const changesAt = [ANNEXES.protections + 250, ANNEXES.protections];
  jest.spyOn(Connection.prototype, 'readInputs').mockImplementation(function (address, count) {
    if (address === changesAt[0]) hold(changesAt.shift() === ANNEXES.protections ? 30 : 20);
    return readInputs.call(this, address, count);
  });
  hold(10);
  await until(() => office.shown.CP211.protections);
  expect(office.picturesOf('CP211').slice(1)).toMatchObject([
    { protections: many(30), signals: { 'CP211.10N': { timeLeftS: 30 } } },
  ]);
});

test('a block that is cut short, malformed, for another control point or stale does nothing', async () => {
  const { port, stations } = await startField({ controlLifeMs: 15_000 });
  const client = await rawClient(port);
  const stamp = await client.inputs(addressOf('CP211.STAMP_RUN_HI'), 4);
  const write = ([order, ...rest], at = stamp) => client.write(0, [0, 7, order, ...at, ...rest]);
  const entry = codec.encode(RESTRICT);
  for (const bad of [
    entry.slice(0, 1),
    entry.slice(0, -4),
    [...entry, 1],
    entry.with(0, 0xff05),
    entry.with(1, 0),
    entry.with(3, 0),
    entry.with(4, 221),
    entry.with(5, 0x7ff8),
    codec.encode(PROTECT).with(4, 2),
    codec.encode(PROTECT).with(0, entry[0]),
    codec.encode({ ...PROTECT, target: 'CP242.1SW' }),
  ])
    expect([bad, await write(bad)]).toEqual([bad, [0x90, 3]]);
  expect((await client.pulse(entry[0]))[0]).toBe(0x85);
  await write(entry, [0, 0, 0, 0]);
  expect(await client.inputs(addressOf('CP211.ANSWER1_RESULT'), 1)).toEqual([24]);
  expect(stations.CP211.controls).toEqual([]);
});
