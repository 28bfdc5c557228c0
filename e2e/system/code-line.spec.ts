// The real office against the real field, and what happens when either dies.
import { cleanUp, freePorts, startHighball, startRedis } from '@highball/testing';
import { connect, createServer, type Socket } from 'node:net';
import { io } from 'socket.io-client';
import { Api, eventually, mbpoll, Plant } from './plant';

afterEach(cleanUp);

const THROW = { type: 'throw', target: 'CP242.1SW', position: 'reverse' };

const allStale = (plant: Plant, stale: boolean) =>
  eventually(
    () => plant.api.objects(),
    (objects) => expect(Object.keys(objects).filter((id) => objects[id].stale !== stale)).toEqual([]),
  );

it('carries a command to the field and its changes back, over Redis, all in the journal', async () => {
  const redis = await startRedis();
  const plant = await Plant.start([], ['--redis', redis.url]);
  const { token } = await new Api(plant.office.url).call('session', {
    user: 'dana',
    password: 'a long password',
  });
  const socket = io(plant.office.url, { auth: { token, after: 0 } });
  const pushed: { type: string; state?: string }[] = [];
  socket.on('events', (events) => pushed.push(...events));
  try {
    expect(
      await plant.api.command({ type: 'route', entrance: 'CPDEL.8N-2', exit: 'SINGLE' }, 'first'),
    ).toEqual({ id: 'first', outcome: 'accepted' });
    expect(await plant.api.command({ type: 'route', entrance: 'CP242.2S-1', exit: 'SINGLE' })).toMatchObject({
      outcome: 'refused',
      reason: 'SINGLE is locked by the route from CPDEL.8N-2.',
    });
    await plant.api.until({
      'CPDEL.8N-2': 'clear',
      'CPDEL.7SW': { locked: true },
      SINGLE: { lined: 'north' },
    });
    const events = await plant.api.events();
    const order = [
      { type: 'command', commandId: 'first', user: 'dana' },
      { id: 'CPDEL.8N-2', state: 'clear' },
    ].map((wanted) =>
      events.findIndex((event) => Object.entries(wanted).every(([key, value]) => event[key] === value)),
    );
    expect(order[0]).toBeGreaterThan(0);
    expect(order[1]).toBeGreaterThan(order[0]);
    await eventually(
      async () => pushed.slice(0, events.length),
      (seen) => expect(seen).toEqual(events),
    );
  } finally {
    socket.close();
    await redis.stop();
  }
});

it('shows a frozen field as stale, queues nothing, and recovers by itself', async () => {
  const plant = await Plant.start();
  plant.field.signal('SIGSTOP');
  // This one is written before the office knows, and waits in the field's socket.
  expect((await plant.api.command(THROW)).outcome).not.toBe('accepted');
  await allStale(plant, true);
  expect(await plant.api.command({ type: 'block', target: 'TK1' })).toMatchObject({
    outcome: 'refused',
    refusal: 'code-line-down',
  });

  plant.field.signal('SIGCONT');
  await allStale(plant, false);
  expect(await plant.api.command({ type: 'block', target: 'TK2' })).toMatchObject({ outcome: 'accepted' });
  await plant.api.until({ TK2: { blocked: true }, TK1: { blocked: false }, 'CP242.1SW': 'normal' });
});

it('finds a killed field again, with its mode, block and stored freight, and every signal at Stop', async () => {
  const plant = await Plant.start();
  await plant.api.command({ type: 'mode', zone: 'ETS', mode: '2' });
  await plant.api.until({ ETS: '2' });
  await plant.api.command({ type: 'route', entrance: 'CP211.10N', exit: 'RUN' });
  await plant.api.until({ 'CP211.10N': 'clear' });
  expect(await plant.api.command({ type: 'block', target: 'TK2' })).toMatchObject({ outcome: 'accepted' });
  await plant.field.stop('SIGKILL');
  await allStale(plant, true);
  expect(await plant.api.command(THROW)).toMatchObject({ outcome: 'refused' });

  await plant.startField();
  await plant.api.until({
    ETS: '2',
    TK2: { blocked: true },
    RUN: { stored: 'freight' },
    'CP211.10N': 'stop',
    'CP211.5DR': { locked: true },
    'CP242.1SW': 'normal',
  });
  expect(await plant.api.command(THROW)).toMatchObject({ outcome: 'refused', refusal: 'restarting' });
});

it('loses no answered command and sends none twice when the office is killed', async () => {
  const plant = await Plant.prepare();
  await plant.startField();
  const tap = await tapOn(plant.fieldPort);
  const answers = new Map<string, object>();
  const command = (id: string) =>
    plant.api.command({ type: Number(id) % 2 ? 'block' : 'unblock', target: 'TK1' }, id);
  let next = 0;
  try {
    for (let round = 1; round <= 3; round++) {
      await plant.startOffice([], tap.port);
      await plant.api.until({ TK1: {} });
      const sender = async () => {
        for (let id = String(next++); ; id = String(next++)) {
          answers.set(id, await command(id));
          if (answers.size >= round * 30) plant.office.signal('SIGKILL');
        }
      };
      await Promise.allSettled([sender(), sender(), sender()]);
      await plant.office.stop();
    }
    await plant.startOffice([], tap.port);
    await plant.api.until({ TK1: {}, 'CP211.10N': { blocked: true }, 'CP269.2S-2': { blocked: true } });
    // The office may be putting back a block whose removal it never saw confirmed.
    await eventually(
      () => plant.api.events(),
      (events) => {
        const count = (wanted: string) => events.filter(({ type }) => type === wanted).length;
        expect(count('outcome')).toBe(count('command'));
      },
    );
    const logged = (await plant.api.events())
      .filter(({ type }) => type === 'command')
      .map(({ commandId }) => commandId);
    expect(logged).toEqual(expect.arrayContaining([...answers.keys()]));
    expect(new Set(logged).size).toBe(logged.length);
    const written = tap.writes();
    expect(written).toBeGreaterThanOrEqual(answers.size);
    expect(written).toBeLessThanOrEqual(logged.length);

    for (const id of logged)
      expect(await command(id)).toEqual(answers.get(id) ?? expect.objectContaining({ id }));
    expect(tap.writes()).toBe(written);
  } finally {
    tap.close();
  }
});

it('lets mbpoll read and control, and its write opens no derail in front of a locked-in freight', async () => {
  const demo = await startHighball(['demo', '--port', 0, '--speed', 120, '--no-automatic']);
  const [, password, port] = (await eventually(
    async () => /password (\S+)\n.*:(\d+)\./.exec(demo.output()),
    (found) => expect(found).not.toBeNull(),
  ))!;
  const [api, modbus] = [await Api.signIn(demo.url, 'demo', password), mbpoll(Number(port))];
  const shows = (names: string[], bits: number[]) =>
    eventually(
      () => modbus.read(...names),
      (read) => expect(read).toEqual(bits),
    );

  await shows(['YARD.TK', 'RUN.TK', 'CP211.5DR.NWK', 'CP211.10N.GK', 'CP269.MODE2K'], [1, 0, 1, 0, 1]);
  await modbus.pulse('CP211.10N.GZ');
  await shows(['RUN.TK'], [1]);
  await modbus.pulse('CPDEL.8N.GZ');
  await api.until({ TK1: 'occupied', 'CP242.5DR': 'normal', 'CPDEL.7DR': 'normal' });

  const { seq } = await api.call('state');
  await modbus.pulse('CP269.7DR.RWZ');
  // With 7SW back to normal, only the stored freight holds the derail. This also shows that writes do work.
  await modbus.pulse('CPDEL.7SW.NWZ');
  await shows(['CPDEL.7SW.NWK'], [1]);
  for (const derail of ['CP269.7DR', 'CP242.5DR']) await modbus.pulse(`${derail}.RWZ`);
  await modbus.pulse('CP211.1SW.RWZ');
  await api.until({ 'CP211.1SW': 'reverse' });

  expect(
    await modbus.read('CP269.7DR.NWK', 'CP269.7DR.RWK', 'CP269.7DR.LK', 'CP242.5DR.NWK', 'TK1.TK'),
  ).toEqual([1, 0, 1, 1, 1]);
  const since = (await api.events()).filter((event) => event.seq > seq && event.kind === 'derail');
  expect(since.filter(({ state }) => state !== 'normal')).toEqual([]);
});

/** Passes the code line through, and counts the Modbus writes on it. */
async function tapOn(fieldPort: number) {
  const port = await freePorts(3);
  const sockets: Socket[] = [];
  let writes = 0;
  const servers = [0, 1, 2].map((offset) =>
    createServer({ noDelay: true }, (office) => {
      const field = connect({ port: fieldPort + offset, host: '127.0.0.1', noDelay: true });
      sockets.push(office, field);
      office.on('data', (frame) => (writes += Number([5, 6, 15, 16].includes(frame[7]))));
      for (const socket of [office, field]) socket.on('error', () => undefined);
      office.pipe(field).pipe(office);
    }).listen(port + offset, '127.0.0.1'),
  );
  const close = () => {
    for (const socket of sockets) socket.destroy();
    for (const server of servers) server.close();
  };
  return { port, writes: () => writes, close };
}
