import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { pointMap } from '../map/point-map';
import { HOST, refusal, startField, territory } from '../testing/rig';

const TABLE = { coil: 0, discrete: 1, input: 3, holding: 4 };
const points = pointMap(territory);

async function mbpoll(port, name, { count = 1, write = undefined } = {}) {
  const { portOffset, unit, table, address } = points.find((point) => point.name === name);
  const where = `-m tcp -p ${port + portOffset} -a ${unit} -0 -t ${TABLE[table]} -r ${address} -o 10 -1`;
  const what = write === undefined ? `-c ${count} ${HOST}` : `${HOST} ${write}`;
  const { stdout } = await promisify(execFile)('mbpoll', `${where} ${what}`.split(' '));
  return [...stdout.matchAll(/^\[\d+\]:\s+(\d+)/gm)].map((match) => Number(match[1]));
}

test('mbpoll reads indications and countdowns at the addresses in the point map', async () => {
  const { port, stations } = await startField();
  stations.CPDEL.change((shown) => {
    Object.assign(shown.devices['CPDEL.7DR'], { position: 'normal', locked: true });
    shown.signals['CPDEL.8N'].timeLeftS = 42;
  });
  expect(await mbpoll(port, 'CPDEL.7DR.NWK', { count: 3 })).toEqual([1, 0, 1]);
  expect(await mbpoll(port, 'CPDEL.8N.TIME_S')).toEqual([42]);
});

test('mbpoll writes a coil, and reads the refusal', async () => {
  const { port, stations } = await startField();
  stations.CP242.respond = () => refusal('blocked', 'CP242.5DR');
  await mbpoll(port, 'CP242.5DR.RWZ', { write: 1 });
  expect(stations.CP242.controls).toEqual([{ type: 'throw', target: 'CP242.5DR', position: 'reverse' }]);
  expect(await mbpoll(port, 'CP242.5DR.RWZ')).toEqual([0]);
  expect(await mbpoll(port, 'CP242.ANSWER1_RESULT')).toEqual([9]);
});
