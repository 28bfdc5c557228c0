import { freePorts, passingSiding } from '@highball/testing';
import { once } from 'node:events';
import { connect } from 'node:net';
import { readChart } from '../chart/read-chart';
import { pointMap } from '../map/point-map';
import { allowList } from '../modbus/allow-list';
import { Connection } from '../modbus/connection';
import { ModbusException } from '../modbus/protocol';
import { listen } from '../modbus/server';
import { closeLater, HOST, startField, territory as riverLine, until } from '../testing/rig';
import { PlainLine } from './plain-line';
import { ReadPlan } from './read-plan';

function startLine(territory, text, port, options = {}) {
  const chart = readChart({ file: 'chart.csv', bytes: Buffer.from(text) }, territory, {
    field: { host: HOST, port },
  });
  const [shown, health] = [{}, {}];
  const line = new PlainLine({
    ...{
      territory,
      chart,
      pollMs: 5,
      reconnectMs: 5,
      replyTimeoutMs: 10_000,
      answerTimeoutMs: 15_000,
      ...options,
    },
    onIndications: (id, indications) => (shown[id] = indications),
    onHealth: (id, up, reason) => (health[id] = up || reason),
  });
  line.start();
  closeLater(() => line.close());
  return { line, shown, health };
}

const exportOf = (territory) =>
  [
    'name,portOffset,table,address',
    ...pointMap(territory).map((p) => [p.name, p.portOffset, p.table, p.address]),
  ].join('\n');

test('a protection is refused as no-control, even by a controller of ours', async () => {
  const { port, stations } = await startField();
  const { line, health } = startLine(riverLine, exportOf(riverLine), port);
  await until(() => health.CP211 === true);
  expect(await line.send({ type: 'protect', number: 1, target: 'YARD' })).toMatchObject({
    refusal: { name: 'no-control', object: 'YARD' },
  });
  expect(stations.CP211.controls).toEqual([]);
});

const siding = passingSiding();
const NEEDED = pointMap(siding)
  .filter(({ name }) => /\.(TK|NWK|RWK|GK)$/.test(name))
  .map(({ name }) => name);

/** A controller with no logic: the test moves its indications. */
async function bench(controls, { up = [], also = [], ...options } = {}) {
  const names = Object.keys(controls);
  const indications = [...NEEDED, ...also];
  const plc = { on: new Set(['A.1SW.NWK', 'B.1SW.NWK', ...up]), writes: [], failing: false };
  const table = (of) => ({
    length: of.length,
    read: (at, count) => {
      if (plc.busy) throw new ModbusException(6);
      return of.slice(at, at + count).map((name) => plc.on.has(name));
    },
  });
  const writeCoils = (at, [value]) => {
    if (plc.failing && !value) throw new ModbusException(4);
    plc.writes.push(`${names[at]}=${Number(value)}`);
    plc.on[value ? 'add' : 'delete'](names[at]);
  };
  const port = await freePorts(1);
  const tables = { discretes: table(indications), coils: table(names), writeCoils };
  const server = await listen({
    host: HOST,
    port,
    units: new Map([[1, { tables: () => tables }]]),
    maxConnections: 9,
    frameTimeoutMs: 9000,
  });
  closeLater(() => server.close());
  const rows = [
    ...indications.map((name, at) => [name, port, 1, 'di', at]),
    ...names.map((name, at) => [name, port, 1, 'coil', at, controls[name]]),
  ];
  const office = startLine(
    siding,
    ['name,port,unit,table,address,control', ...rows].join('\n'),
    port,
    options,
  );
  await until(() => office.shown.A);
  return { plc, ...office };
}

const toSiding = { type: 'route', entrance: 'A.2E', exit: 'SIDING' };

it('takes down a pulse that an earlier office left up, and one whose end was refused', async () => {
  const { plc, line } = await bench({ 'A.2E.GZ': 'pulsed 20', 'A.2E.STZ': 'pulsed 20' }, { up: ['A.2E.GZ'] });
  expect(plc.writes).toEqual(['A.2E.GZ=0']);
  plc.failing = true;
  await line.send({ type: 'cancel', entrance: 'A.2E' });
  expect(plc.on).toContain('A.2E.STZ');
  plc.failing = false;
  await until(() => !plc.on.has('A.2E.STZ'));
  expect(plc.writes).toEqual(['A.2E.GZ=0', 'A.2E.STZ=1', 'A.2E.STZ=0']);
});

it('pulls a held lever only on correspondence, and lets it go behind the train', async () => {
  const { plc, line } = await bench(
    { 'A.1SW.NWZ': 'held', 'A.1SW.RWZ': 'held', 'A.2E.GZ': 'held' },
    { up: ['A.1SW.NWZ'] },
  );
  const result = line.send(toSiding);
  await until(() => plc.on.has('A.1SW.RWZ'));
  const { polls } = line.report()[0];
  await until(() => line.report()[0].polls > polls + 3);
  expect(plc.writes).toEqual(['A.1SW.NWZ=0', 'A.1SW.RWZ=1']);
  plc.on.add('A.1SW.RWK').delete('A.1SW.NWK');
  await until(() => plc.on.has('A.2E.GZ'));
  plc.on.add('A.2E.GK');
  expect(await result).toEqual({ outcome: 'accepted' });
  plc.on.delete('A.2E.GK');
  await until(() => !plc.on.has('A.2E.GZ'));
});

it('lets a held lever go behind its train, though a cancel was refused while the link was down', async () => {
  const { plc, line, health, shown } = await bench(
    { 'A.2E.GZ': 'held' },
    { up: ['A.2E.GZ', 'A.2E.RK', 'A.2E.GK'], also: ['A.2E.RK'] },
  );
  plc.busy = true;
  await until(() => health.A !== true);
  expect(await line.send({ type: 'cancel', entrance: 'A.2E' })).toMatchObject({ outcome: 'refused' });
  plc.on.delete('A.2E.GK');
  plc.busy = false;
  await until(() => shown.A.signals['A.2E'].aspect === 'stop');
  const { polls } = line.report()[0];
  await until(() => line.report()[0].polls > polls + 1);
  expect(plc.writes).toEqual(['A.2E.GZ=0']);
});

it('does not lift a held block because a repeat of it went unconfirmed', async () => {
  const { plc, line, health } = await bench(
    { 'A.1T.TBZ': 'held' },
    { up: ['A.1T.TBZ', 'A.1T.TBK'], also: ['A.1T.TBK'], answerTimeoutMs: 50 },
  );
  plc.busy = true;
  await line.send({ type: 'block', target: 'A.1T', reason: 'rail repair' });
  await until(() => health.A !== true);
  plc.busy = false;
  await until(() => health.A === true);
  expect(plc.on).toContain('A.1T.TBZ');
});

it('never clears a signal whose route was cancelled while its switch moved', async () => {
  const { plc, line } = await bench({
    'A.1SW.RWZ': 'pulsed 20',
    'A.2E.GZ': 'pulsed 20',
    'A.2E.STZ': 'pulsed 20',
  });
  const result = line.send(toSiding);
  await until(() => plc.writes.includes('A.1SW.RWZ=1'));
  const cancelled = line.send({ type: 'cancel', entrance: 'A.2E' });
  plc.on.add('A.1SW.RWK').delete('A.1SW.NWK');
  expect([await result, await cancelled]).toMatchObject([
    { outcome: 'unconfirmed' },
    { outcome: 'accepted' },
  ]);
  expect(plc.writes).not.toContain('A.2E.GZ=1');
});

it('gives advice on a control that nothing follows, and does not leave it standing', async () => {
  const { plc, line } = await bench({ 'A.2E.XZ_SIDING': 'held' }, { up: ['SIDING.TK'], answerTimeoutMs: 50 });
  expect(await line.send(toSiding)).toMatchObject({
    outcome: 'unconfirmed',
    note: expect.stringMatching(/SIDING is occupied.*advice/),
  });
  await until(() => !plc.on.has('A.2E.XZ_SIDING'));
  expect(plc.writes.filter((write) => write.endsWith('1'))).toHaveLength(1);
  expect(await line.send({ ...toSiding, exit: 'MAIN' })).toMatchObject({
    refusal: { name: 'no-control', by: 'GZ' },
  });
});

it('lets go of a held control when it is closed in mid-command', async () => {
  const { plc, line } = await bench({ 'A.2E.XZ_SIDING': 'held' });
  const result = line.send(toSiding);
  await until(() => plc.on.has('A.2E.XZ_SIDING'));
  await line.close();
  expect(await result).toMatchObject({ outcome: 'unconfirmed' });
  expect(plc.writes.slice(-2)).toEqual(['A.2E.XZ_SIDING=1', 'A.2E.XZ_SIDING=0']);
});

it('writes nothing more once it is deposed, though a route was in the making', async () => {
  let active = true;
  const claim = { mayWrite: () => active };
  const { plc, line } = await bench({ 'A.1SW.RWZ': 'held', 'A.2E.GZ': 'held' }, { claim });
  const result = line.send(toSiding);
  await until(() => plc.on.has('A.1SW.RWZ'));
  active = false;
  plc.on.add('A.1SW.RWK').delete('A.1SW.NWK');
  expect(await result).toMatchObject({
    outcome: 'unconfirmed',
    note: expect.stringMatching(/no longer has/),
  });
  expect(await line.send(toSiding)).toMatchObject({ refusal: { name: 'deposed' } });
  await line.close();
  expect(plc.writes).toEqual(['A.1SW.RWZ=1']);
});

it('works our own field by plain bits, unless its territory differs', async () => {
  // The field shares this process, and on a loaded machine would take the reading of a chart for a stall.
  const { port, stations } = await startField({ stallMs: 60_000 });
  const command = { type: 'throw', target: 'CP242.1SW', position: 'reverse' };
  const other = startLine({ ...riverLine, fingerprint: '00000001' }, exportOf(riverLine), port);
  await until(() => other.health.CP242);
  expect(other.health.CP242).toMatch(/territory fingerprint/);
  expect(await other.line.send(command)).toMatchObject({ refusal: { name: 'code-line-down' } });

  const { line, shown } = startLine(riverLine, exportOf(riverLine), port);
  await until(() => Object.keys(shown).length === Object.keys(stations).length);
  stations.CP242.respond = () =>
    stations.CP242.change(({ devices }) => (devices['CP242.1SW'].position = 'reverse'));
  expect(await line.send(command)).toEqual({ outcome: 'accepted' });
  expect(stations.CP242.controls).toEqual([command]);
});

it('merges reads up to the limit, and goes around only the gaps that are refused', async () => {
  const plan = new ReadPlan(
    [0, 90, 92, 100, 124, 125, 300].map((address) => ({ table: 'holding', address })),
  );
  const spans = () => plan.requests.map(({ address, count }) => [address, count]);
  expect(spans()).toEqual([
    [0, 125],
    [125, 1],
    [300, 1],
  ]);
  await expect(plan.read(() => Promise.reject(new ModbusException(2)))).rejects.toThrow(/holding 0/);
  const bits = await plan.read(async ({ address, count }) => {
    if (address <= 91 && address + count > 91) throw new ModbusException(2);
    return Array.from({ length: count }, (_, at) => Number(address + at === 100));
  });
  expect(spans()).toEqual([
    [0, 91],
    [92, 33],
    [125, 1],
    [300, 1],
  ]);
  expect([...bits].filter(([, on]) => on).map(([{ address }]) => address)).toEqual([100]);
});

it('has the field refuse an address that is not on its list', async () => {
  const { port } = await startField({ admits: allowList(['127.0.0.0/31']) });
  const stranger = connect({ host: HOST, port: port + 1, localAddress: '127.0.0.2' });
  expect((await once(stranger, 'error'))[0].code).toBe('ECONNRESET');
  const office = new Connection({ host: HOST, port: port + 1, unit: 1 }, 10_000);
  closeLater(() => office.close());
  await office.open();
  expect(await office.readInputs(0, 1)).toEqual([1]);

  expect(
    ['::ffff:10.0.0.9', '10.0.1.9', '10.9.9.9', ''].map(allowList(['10.0.0.0/24', '::ffff:10.9.9.9'])),
  ).toEqual([true, false, true, false]);
  expect(() => allowList(['10.0.0.0/33'])).toThrow(/not an IP address/);
});
