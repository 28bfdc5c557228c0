// Each control point in a process of its own, the track in another, and a real office.
import {
  cleanUp,
  freePorts,
  highball,
  LONG,
  scratchDir,
  startHighball,
  type Server,
} from '@highball/testing';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { eventually, mbpoll, Plant, TERRITORY } from './plant';

afterEach(cleanUp);
jest.setTimeout(180_000);

const CONTROL_POINTS = ['CP211', 'CPDEL', 'CP242', 'CP269'];
const SWITCH = { CP211: 'CP211.1SW', CPDEL: 'CPDEL.7SW', CP242: 'CP242.1SW', CP269: 'CP269.1SW' };
const FREIGHT = { place: { train: 'F1', class: 'freight', track: 'YARD', heading: 'north' } };
const STALE = { stale: true };
const SLOW_MS = 60_000;
const route = (entrance, exit) => ({ type: 'route', entrance, exit });

class Separate {
  readonly dir = scratchDir();
  readonly links = join(this.dir, 'links.yaml');
  readonly running: Record<string, Server> = {};
  plant: Plant;
  linkPort: number;
  trackFlags = [];

  static async prepare(steps: object[] = [{ wait: 0 }], speed = 30) {
    const field = new Separate();
    const scenario = join(field.dir, 'scenario.yaml');
    writeFileSync(scenario, JSON.stringify({ territory: TERRITORY, mode: '2', steps }));
    field.trackFlags = ['--scenario', scenario, '--speed', speed];
    [field.plant, field.linkPort] = [await Plant.prepare(), await freePorts(5)];
    expect(highball(['links', TERRITORY, '--out', field.links, '--port', field.linkPort]).status).toBe(0);
    return field;
  }

  static async start(steps?: object[], speed?: number) {
    const field = await Separate.prepare(steps, speed);
    await Promise.all([field.plant.startOffice(), field.start(...CONTROL_POINTS, 'track')]);
    await field.until(Object.fromEntries(Object.values(SWITCH).map((id) => [id, {}])));
    return field;
  }

  args(name, links = this.links) {
    const own =
      name === 'track'
        ? ['track', ...this.trackFlags]
        : ['field', '--port', this.plant.fieldPort, '--only', name];
    return [...own, TERRITORY, '--links', links, '--data', join(this.dir, name)];
  }

  start(...names) {
    return Promise.all(
      names.map(async (name) => (this.running[name] = await startHighball(this.args(name)))),
    );
  }

  says(name, words: RegExp) {
    return eventually(
      async () => this.running[name].output(),
      (output) => expect(output).toMatch(words),
      SLOW_MS,
    );
  }

  until(expected) {
    return this.plant.api.until(expected, SLOW_MS);
  }

  /** Asks again until the answer is this one, as links and restarts take their time. */
  ask(command, answer: object = { outcome: 'accepted' }) {
    return eventually(
      () => this.plant.api.command(command),
      (got) => expect(got).toMatchObject(answer),
      SLOW_MS,
    );
  }

  async played() {
    expect(await this.says('track', /scenario.yaml.*\n/)).toMatch(/scenario.yaml: passed/);
  }
}

// CP242 has the signal that the freight faces.
it.each(LONG ? CONTROL_POINTS : ['CP242'])(
  'is safe when %s is killed under a moving freight, and carries on',
  async (victim) => {
    // The track checks what the office cannot see: the freight stops short of the dropped signal, and nothing moves.
    const stopped = { F1: 'running', SINGLE: 'occupied', 'CP242.2N': 'stop', 'CP242.1T': 'clear' };
    const lined = {
      'CPDEL.7SW': 'reverse',
      'CP242.1SW': 'normal',
      'CP242.5DR': 'reverse',
      'CP269.7DR': 'normal',
    };
    const field = await Separate.start(
      [
        FREIGHT,
        { expect: { SINGLE: 'occupied', 'CP242.2N': 'clear' }, within: 36_000 },
        { expect: stopped, within: 300 },
        { hold: { ...stopped, ...lined }, for: 300 },
      ],
      80,
    );
    await field.until({ YARD: 'occupied' });
    await field.ask(route('CP211.10N', 'RUN'));
    await field.ask(route('CPDEL.8N', 'TK1'));
    await field.until({ SINGLE: 'occupied', 'CP242.2N': 'clear' });

    await field.running[victim].stop('SIGKILL');
    await field.until({ [SWITCH[victim]]: STALE });
    await field.played();
    if (victim !== 'CP242') await field.until({ 'CP242.2N': 'stop', 'CP242.1SW': { locked: true } });
    if (victim !== 'CP269') await field.until({ 'CP269.7DR': { locked: true } });
    for (const target of ['CP242.1SW', 'CP269.7DR'])
      expect(await field.plant.api.command({ type: 'throw', target, position: 'reverse' })).toMatchObject({
        outcome: 'refused',
      });

    await field.start(victim);
    await field.until({
      [SWITCH[victim]]: {},
      ETS: '2',
      'CP242.2N': 'stop',
      'CP242.1SW': { locked: true },
      TK1: { stored: 'freight' },
    });
    await field.ask(route('CP242.2N', 'TK1'));
    await field.until({ TK1: 'occupied', SINGLE: 'clear', 'CP242.5DR': 'normal', 'CPDEL.7DR': 'normal' });
    await field.ask(route('CP269.2N-1', 'ROB'));
    await field.until({ TK1: 'clear', ROB: 'clear', 'CP269.7DR': 'normal', 'CP269.5DR': 'normal' });
    expect(await field.plant.api.events()).toContainEqual(
      expect.objectContaining({ id: 'ROB', state: 'occupied' }),
    );
    await field.ask({ type: 'mode', zone: 'ETS', mode: '1' });
    await field.until({ ETS: '1' });
  },
);

it('darkens a frozen controller, serves the other unit on its port, and restarts it when it thaws', async () => {
  const field = await Separate.start(
    [
      { command: route('CP211.4N', 'BORD') },
      { expect: { 'CPDEL.8N-2': 'clear', 'CP211.4N': 'clear' }, within: 60 },
      { expect: { 'CPDEL.8N-2': 'stop' }, within: 36_000 },
      { expect: { 'CP211.4N': 'stop' }, within: 2.25 },
    ],
    10,
  );
  const modbus = mbpoll(field.plant.fieldPort);
  await field.until({ 'CPDEL.8N-2': 'clear', 'CP211.4N': 'clear' });
  field.running.CPDEL.signal('SIGSTOP');
  const late = field.plant.api.command({ type: 'block', target: 'CPDEL.7SW' });
  await expect(modbus.pulse('CPDEL.7DR.TBZ')).rejects.toThrow();
  await field.played();
  await field.ask({ type: 'block', target: 'CP211.1SW' });
  await field.until({ 'CPDEL.7SW': STALE, 'CP211.1SW': { blocked: true } });
  expect((await late).outcome).not.toBe('accepted');

  field.running.CPDEL.signal('SIGCONT');
  await field.says('CPDEL', /has lost the track[^]*has restarted/);
  await field.until({
    'CPDEL.8N-2': { state: expect.stringMatching(/stop|time/) },
    'CPDEL.7SW': { blocked: false },
    'CPDEL.7DR': { blocked: false },
  });
  await modbus.pulse('CPDEL.7DR.TBZ');
  await field.until({ 'CPDEL.7DR': { blocked: true } });
});

it('goes dark without the track, restarts with it, and never guesses at lost state', async () => {
  const field = await Separate.start([FREIGHT]);
  const [own, old, last] = ['CP242', 'old', 'last'].map((name) => join(field.dir, name));
  cpSync(own, old, { recursive: true });
  await field.until({ YARD: 'occupied' });
  await field.ask({ type: 'block', target: 'CP242.1SW' });
  await field.ask(route('CP211.10N', 'RUN'));
  await field.until({ RUN: 'occupied' });
  await field.running.track.stop('SIGKILL');
  await field.until(Object.fromEntries(Object.values(SWITCH).map((id) => [id, STALE])));
  await field.start('track');
  const asBefore = {
    ETS: '2',
    RUN: { state: 'occupied', stored: 'freight' },
    'CP242.1SW': { blocked: true },
  };
  await field.until(asBefore);
  for (const id of CONTROL_POINTS) await field.says(id, /has lost the track[^]*has restarted/);

  const restartWith = async (copy?: string) => {
    await field.running.CP242.stop();
    if (!existsSync(last)) cpSync(own, last, { recursive: true });
    rmSync(own, { recursive: true, force: true });
    if (copy) cpSync(copy, own, { recursive: true });
    await field.start('CP242');
  };
  await restartWith();
  await field.says('CP242', /stays dark: .* is missing, .* Start it with the --data folder that it last had/);
  expect(existsSync(own)).toBe(false);
  await restartWith(old);
  await field.says('CP242', /stays dark: .* is an old copy/);
  await field.until({ 'CP242.1SW': STALE });
  await restartWith(last);
  await field.until(asBefore);

  await field.running.track.stop();
  rmSync(join(field.dir, 'track'), { recursive: true });
  await field.start('track');
  for (const id of CONTROL_POINTS) await field.says(id, /stays dark: .* another railroad/);
});

it('shuts out a wrong key and a recorded connection, and assumes nothing of a peer that is yet to start', async () => {
  const field = await Separate.prepare([
    { fault: { type: 'link-one-way', target: 'CP242', seconds: 10 } },
    { wait: 3 },
    { command: route('CP211.4N', 'BORD'), refusal: 'link-down' },
    { wait: 10 },
    { command: route('CP211.4N', 'BORD') },
    { expect: { 'CP242.2N': 'clear' }, within: 30 },
    { fault: { type: 'link-down', target: 'CP269', seconds: 5 } },
    { expect: { 'CP242.2N': 'stop' }, within: 2.25 },
    { fault: { type: 'restart', target: 'CP269', seconds: 10 } },
    { wait: 11 },
    { command: { type: 'throw', target: 'CP269.3SW', position: 'reverse' }, refusal: 'restarting' },
  ]);
  const linksWith = (name, from, to) => {
    writeFileSync(join(field.dir, name), readFileSync(field.links, 'utf8').replace(from, to));
    return join(field.dir, name);
  };
  await Promise.all([field.start('track', 'CP211', 'CPDEL', 'CP242'), field.plant.startOffice()]);
  field.running.CP269 = await startHighball(
    field.args('CP269', linksWith('wrong.yaml', /[\da-f]{64}/, 'ab'.repeat(32))),
  );
  await field.says('CP269', /CP269 is refused by the track .* same key/);
  await field.until({ 'CP242.1SW': {}, 'CP269.1SW': STALE });
  await field.ask(route('CP211.10N', 'RUN'), { refusal: 'link-down' });
  await field.running.CP269.stop();

  // With the right key, and its link to CP242 through a tap.
  const [port242, tapPort] = [field.linkPort + 3, await freePorts()];
  const recorded: Buffer[] = [];
  const tap = createServer({ noDelay: true }, (caller) => {
    const listener = connect({ port: port242, host: '127.0.0.1', noDelay: true });
    caller.on('data', (chunk) => recorded.push(chunk));
    for (const socket of [caller, listener]) socket.on('error', () => undefined);
    caller.pipe(listener).pipe(caller);
  })
    .listen(tapPort, '127.0.0.1')
    .unref();
  field.running.CP269 = await startHighball(
    field.args('CP269', linksWith('tapped.yaml', `:${port242}`, `:${tapPort}`)),
  );
  await field.played();
  await field.running.CP269.stop();
  tap.close();
  expect(Buffer.concat(recorded).toString()).toContain('"envelope"');

  for (const port of [field.linkPort, port242])
    for (const bytes of [Buffer.concat(recorded), Buffer.alloc(2_000_000, 0xff), Buffer.alloc(200)]) {
      const socket = connect(port, '127.0.0.1').on('error', () => undefined);
      const closed = new Promise((resolve) => socket.on('close', resolve));
      await once(socket, 'connect');
      socket.resume().write(bytes);
      await closed;
    }
  await eventually(
    () => mbpoll(field.plant.fieldPort).read('CP242.LDK_CP269', 'CP242.LDK_CPDEL'),
    (bits) => expect(bits).toEqual([1, 0]),
  );
  expect(field.running.CP242.output()).not.toMatch(/lost the track/);
});

it.each(['alone', 'with the others'])(
  'stops a controller, running %s, that cannot save a control',
  async (how) => {
    const field = await Separate.prepare();
    const alone = how === 'alone';
    if (alone) await field.start('track', 'CP242');
    else await field.plant.startField();
    const modbus = mbpoll(field.plant.fieldPort);
    await eventually(
      () => modbus.read('CP242.1SW.TBK'),
      (bits) => expect(bits).toEqual([0]),
    );
    const draft = alone
      ? join(field.dir, 'CP242', 'controller-CP242.json.new')
      : join(field.plant.fieldDir, 'field.json.new');
    await eventually(
      async () => mkdirSync(draft),
      () => expect(statSync(draft).isDirectory()).toBe(true),
    );
    await modbus.pulse('CP242.1SW.TBZ').catch(() => undefined);
    const server = alone ? field.running.CP242 : field.plant.field;
    await eventually(
      async () => server.output(),
      (output) => expect(output).toMatch(/cannot be written/),
    );
    // SIGCONT does nothing to it, so this is the code with which it ends by itself.
    expect(await server.stop('SIGCONT')).toBe(2);
    expect(server.output()).not.toMatch(/Warning/);
  },
);

it('says how to mend a wrong start', async () => {
  const field = await Separate.prepare([{ fault: { type: 'link-noise', target: 'CP242' } }]);
  const only = ['field', TERRITORY, '--port', field.plant.fieldPort, '--only'];
  expect(statSync(field.links).mode & 0o777).toBe(0o600);
  for (const [args, words] of [
    [[...only, 'CP242'], /needs --links.*highball links river-line-north --out/],
    [[...only, 'CP242', '--links', field.links, '--panel-port', 0], /--panel-port needs --data/],
    [field.args('CP243'), /no control point "CP243".*CP242/],
    [field.args('CP242', 'deploy/links.example.yaml'), /links.example.yaml:5: The key is not hexadecimal/],
    [field.args('track'), /scenario.yaml:1: The track cannot make link-noise/],
    [['links', TERRITORY, '--out', field.links], /already exists/],
  ])
    expect(highball(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(words) });
  await field.start('CP242');
  expect(highball(field.args('CP242'))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/links.yaml: Cannot listen/),
  });
});
