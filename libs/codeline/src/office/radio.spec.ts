import { randomBytes } from 'node:crypto';
import { decodeReports, encodeReports } from '../map/radio';
import { RADIO } from '../map/registers';
import { Connection } from '../modbus/connection';
import { ACCEPTED, startField, startOffice, stationsOf, territory } from '../testing/rig';

const record = (entry, kind) => ({
  entry,
  kind,
  timeMs: 0,
  milepost: 1,
  speedMph: 2,
  text: randomBytes(40).toString('hex'),
});
const report = (train) => ({
  ...{ train, class: 'freight', track: 'YARD', milepost: 21.05, heading: 'north', speedMph: 12.5 },
  ...{ equipment: { acses: 'working' }, aspect: 'Clear', enforcedMph: 30, overspeedMph: 33, state: 'normal' },
  curve: [{ ft: 0, mph: 30 }],
  records: Array.from({ length: 20 }, (_, at) => record(at + 1, at === 3 ? 'penalty' : 'code')),
});
afterEach(() => jest.restoreAllMocks());

async function onAir() {
  const stations = stationsOf(territory);
  const air = { reports: [report('F1')], told: [] };
  stations.CP211.radio = {
    reports: () => air.reports,
    cutOut: (cutOut) => air.told.push(cutOut) && ACCEPTED,
  };
  const field = await startField({ stations, controlLifeMs: 15_000 });
  const office = startOffice(field.port);
  await office.allUp();
  return { air, field, office, line: office.line };
}

test('a train that only moves is no news, and costs one request', async () => {
  const { air, line } = await onAir();
  expect(await line.listen('CP211', 'news')).toEqual(air.reports);
  expect(await line.listen('CP242', 'all')).toEqual([]);
  air.reports = [{ ...air.reports[0], speedMph: 20 }];
  const reads = jest.spyOn(Connection.prototype, 'readInputs');
  expect(await line.listen('CP211', 'news')).toMatchObject([{ speedMph: 12.5 }]);
  expect(reads.mock.calls.filter(([address]) => address !== 300)).toEqual([[RADIO.address, 2]]);
  expect(await line.listen('CP211', 'all')).toEqual(air.reports);
  air.reports = [{ ...air.reports[0], records: [record(21, 'override')] }];
  expect(await line.listen('CP211', 'news')).toEqual(air.reports);
});

test('a cut-out reaches the radio and never the interlocking, and a dead line is heard as nothing', async () => {
  const { air, field, office, line } = await onAir();
  expect(await line.cutOut({ track: 'YARD', equipment: 'acses' })).toEqual(ACCEPTED);
  expect([air.told, field.stations.CP211.controls]).toEqual([[{ track: 'YARD', equipment: 'acses' }], []]);
  await line.listen('CP211', 'all');
  await field.close();
  expect(await line.listen('CP211', 'news')).toBeUndefined();
  await office.allDown();
  expect(await line.cutOut({ track: 'YARD', equipment: 'acses' })).toMatchObject({
    refusal: { name: 'code-line-down' },
  });
});

test('a radio that hangs holds up no control', async () => {
  const { line } = await onAir();
  const { readInputs } = Connection.prototype;
  let release;
  const hung = new Promise((resolve) => (release = resolve));
  jest.spyOn(Connection.prototype, 'readInputs').mockImplementation(async function (address, count) {
    if (address === RADIO.address) await hung;
    return readInputs.call(this, address, count);
  });
  const heard = line.listen('CP211', 'all');
  expect(await line.send({ type: 'block', target: 'YARD' })).toEqual(ACCEPTED);
  release();
  expect(await heard).toHaveLength(1);
});

test('a crowd of trains loses its routine records, and keeps each train and its penalty', () => {
  const heard = decodeReports(encodeReports(Array.from({ length: 30 }, (_, at) => report(`F${at}`))));
  expect(heard.map(({ records }) => records.map(({ kind }) => kind))).toEqual(Array(30).fill(['penalty']));
});
