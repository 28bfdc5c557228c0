import { freePorts, riverLineNorth } from '@highball/testing';
import { ACCEPTED, sleep, startBoth, startField, startOffice, refusal, until } from '../testing/rig';
import { frame, proxyTo } from '../testing/wire';

const THROW = { type: 'throw', target: 'CP242.1SW', position: 'reverse' };
const occupy = (shown) => (shown.tracks['CP242.1T'].occupied = true);
const isOccupied = (office) => office.shown.CP242.tracks['CP242.1T'].occupied;

async function startProxied(options = {}) {
  const field = await startField();
  const proxy = await proxyTo(field.port);
  const office = startOffice(proxy.port, options);
  await office.allUp();
  return { proxy, office, ...field.stations };
}

test('nothing is told until the field is there; then health, a picture, and only changes', async () => {
  const port = await freePorts(3);
  const office = startOffice(port);
  await sleep(50);
  expect(office.calls).toEqual([]);
  const { CP242 } = (await startField({ port })).stations;
  await office.allUp();
  const first = CP242.shown;
  CP242.change(() => undefined);
  await CP242.polled(3);
  CP242.change(occupy);
  await CP242.polled(3);
  expect(office.calls.filter(({ id }) => id === 'CP242')).toEqual([
    { id: 'CP242', up: true },
    { id: 'CP242', indications: first },
    { id: 'CP242', indications: CP242.shown },
  ]);
});

test('a link that is connected but silent is down, and its picture is told afresh when it speaks', async () => {
  const { proxy, office } = await startProxied({ replyTimeoutMs: 300, pollMs: 60_000 });
  proxy.tamper = () => undefined;
  await office.allDown();
  expect(office.healthOf('CP242').at(-1).reason).toBe('No reply within 300 ms');
  const before = office.picturesOf('CP242');
  proxy.tamper = proxy.pass;
  await office.allUp();
  expect(office.picturesOf('CP242')).toEqual([...before, before.at(-1)]);
});

test('one silent unit does not hold up the other on its port', async () => {
  // The silent unit's request stays unanswered for the whole test.
  const { office, CP211, CPDEL } = await startBoth({ replyTimeoutMs: 60_000 });
  CP211.dark = true;
  await CP211.polled(1);
  await CPDEL.polled(5);
  expect(await office.line.send({ type: 'cancel', entrance: 'CPDEL.8N' })).toEqual(ACCEPTED);
  expect(office.healthOf('CPDEL')).toEqual([{ id: 'CPDEL', up: true }]);
});

test('a unit that times out goes down alone', async () => {
  const { office, CP211, CPDEL } = await startBoth({ replyTimeoutMs: 1000 });
  CP211.dark = true;
  await until(() => !office.up.CP211);
  await CPDEL.polled(2);
  expect(office.healthOf('CPDEL')).toEqual([{ id: 'CPDEL', up: true }]);
});

test("a late reply is never taken for a later request's", async () => {
  const { proxy, office, CP242 } = await startProxied({ replyTimeoutMs: 300 });
  const held = [];
  proxy.tamper = (reply, socket) => held.push(() => socket.write(reply));
  await office.allDown();
  CP242.change(occupy);
  const told = office.picturesOf('CP242').length;
  proxy.tamper = (reply, socket) => {
    held.splice(0).forEach((deliver) => deliver());
    socket.write(reply);
  };
  await office.allUp();
  await CP242.polled(5);
  expect(office.picturesOf('CP242').slice(told)).toEqual([CP242.shown]);
});

test('exception after exception leaves no sockets or timers behind, and is told once', async () => {
  const { proxy, office } = await startProxied({ reconnectMs: 1 });
  const held = () => process.getActiveResourcesInfo().length;
  const healthy = held();
  proxy.tamper = (reply, socket) => socket.write(frame([0x84, 4], reply[6], reply.readUInt16BE(0)));
  await until(() => proxy.servers[1].accepted > 100);
  expect(office.healthOf('CP242').map(({ up }) => up)).toEqual([true, false]);
  expect(held()).toBeLessThan(healthy + 40);
  proxy.tamper = proxy.pass;
  await office.allUp();
});

test('a write whose echo is lost is not repeated, and its answer is found on the next connection', async () => {
  const { proxy, office, CP242 } = await startProxied();
  proxy.tamper = (reply, socket) => (reply[7] === 16 ? socket.resetAndDestroy() : socket.write(reply));
  CP242.respond = () => refusal('blocked', 'CP242.1SW');
  expect(await office.line.send(THROW)).toEqual(refusal('blocked', 'CP242.1SW'));
  expect(office.healthOf('CP242').map(({ up }) => up)).toEqual([true, false, true]);
  expect(proxy.requests.filter((request) => request[7] !== 4)).toHaveLength(1);
});

test('a callback that throws stops nothing, and the picture is offered again', async () => {
  const errors = [];
  const offered = [];
  const { port, stations } = await startField();
  startOffice(port, {
    onError: (error) => errors.push(error.message),
    onIndications: (id) => {
      if (id === 'CP242' && offered.push(id) < 4) throw new Error('journal');
    },
  });
  await stations.CP242.polled(10);
  expect([offered.length, errors]).toEqual([4, ['journal']]);
});

test('a field with another territory is down, with the reason told once, until it is put right', async () => {
  const field = await startField({ territory: { ...riverLineNorth(), fingerprint: '0badcafe' } });
  const office = startOffice(field.port);
  await field.stations.CP242.polled(4);
  expect(office.calls.filter(({ id }) => id === 'CP242')).toEqual([
    { id: 'CP242', up: false, reason: expect.stringContaining('fingerprint 0badcafe') },
  ]);
  expect(await office.line.send(THROW)).toEqual(refusal('code-line-down', 'CP242'));
  await field.close();
  await startField({ port: field.port });
  await office.allUp();
});

test.each([
  ['point map version 2', 0],
  ['Another control point', 3],
])('"%s" keeps a link down', async (reason, register) => {
  const proxy = await proxyTo((await startField()).port);
  proxy.tamper = (reply, socket) => {
    reply[10 + register * 2]++;
    socket.write(reply);
  };
  const office = startOffice(proxy.port);
  await office.allDown();
  expect(office.healthOf('CP242')[0].reason).toContain(reason);
  expect(office.shown).toEqual({});
});

test('a control point too big for one read is never shown torn', async () => {
  const big = riverLineNorth();
  const ids = Array.from({ length: 600 }, (_, n) => `T${n}`);
  for (const id of ids) big.tracks[id] = { ...big.tracks['CP242.1T'], id };
  const { office, CP242 } = await startBoth({ territory: big }, { territory: big });
  // All the tracks change together, at times between two reads of one poll.
  const steady = CP242.indications.bind(CP242);
  let flips = 0;
  CP242.indications = () => {
    if ([0, 2, 9].includes(CP242.polls % 17) && flips < 30) {
      const occupied = ++flips % 2 === 1;
      CP242.change((shown) => ids.forEach((id) => (shown.tracks[id].occupied = occupied)));
    }
    return steady();
  };
  await until(() => flips === 30);
  CP242.change(occupy);
  await until(() => isOccupied(office));
  const pictures = office.picturesOf('CP242');
  expect(pictures.length).toBeGreaterThan(5);
  for (const { tracks } of pictures) expect(new Set(ids.map((id) => tracks[id].occupied)).size).toBe(1);
  expect(office.healthOf('CP242')).toHaveLength(1);
});
