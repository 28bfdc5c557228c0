import { Role } from '@highball/contracts';
import { eventually, officeAlone, PASSWORD, testClock } from '../testing/rig';

const ANYONE = ['nobody', ...Role.options];
const [ANY, DISPATCHER, SUPERVISOR] = [Role.options, ['dispatcher'], ['supervisor']];
const EITHER = [...DISPATCHER, ...SUPERVISOR];
const CANCEL = { id: 'a', type: 'cancel', entrance: 'CPDEL.8N' };
const PARAMETERS = {
  reminderId: 'ETS-2030-01-15-1500',
  deskId: 'main',
  trainId: 'T0',
  shiftId: 'none',
  alarmId: 'none',
  directiveId: 'none',
  name: 'kim',
};

const startRig = () =>
  officeAlone({
    clock: testClock('2030-01-15T19:55:00Z'),
    demo: {
      ...{ guide: [], setSpeed: () => undefined },
      instructor: { act: () => undefined, view: () => ({ trains: [], faults: [] }) },
    },
  });

it('lets each role use its routes and no others', async () => {
  const rig = await startRig();
  const key = (await rig.office.signInLink('viewer')).split('=')[1];
  const controlPoints = Object.keys(rig.options.territory.controlPoints);
  // The last column is the answer to those who may call it, where that is not 200.
  const table: [string, readonly string[], object?, number?][] = [
    ['GET /healthz', ANYONE],
    ['GET /metrics', ANYONE],
    ['GET /api/v1/office', ANYONE],
    ['POST /api/v1/session', ANYONE, { user: 'viewer', password: PASSWORD }],
    ['POST /api/v1/session/link', ANYONE, { key }],
    ['POST /api/v1/session/resume', ANYONE, { key: (await rig.post('/session/pass')).body.key }],
    ['POST /api/v1/session/pass', ANY],
    ['GET /api/v1/session', ANY],
    ['GET /api/v1/state', ANY],
    ['GET /api/v1/events', ANY],
    ['GET /api/v1/territory', ANY],
    ['GET /api/v1/territories', ANY],
    ['GET /api/v1/links', ANY],
    ['GET /api/v1/journal', ANY],
    ['GET /api/v1/journal/search', ANY],
    ['GET /api/v1/journal/timeline', ANY],
    ['GET /api/v1/journal/export', ANY],
    ['GET /api/v1/timetable', ANY],
    ['GET /api/v1/departures', ANY],
    ['GET /api/v1/shifts', ANY],
    ['GET /api/v1/shifts/{shiftId}', ANY, undefined, 404],
    ['GET /api/v1/train-sheet', ANY],
    ['GET /api/v1/stringline', ANY, undefined, 400],
    ['GET /api/v1/stringline.svg', ANY, undefined, 400],
    ['GET /api/v1/shift-report', ANY],
    ['POST /api/v1/train-sheet/entries', EITHER, { id: 'a', note: { kind: 'void', text: 'x' } }, 400],
    ['GET /api/v1/directives', ANY],
    ['GET /api/v1/directives/{directiveId}', ANY, undefined, 404],
    [
      'POST /api/v1/directives',
      DISPATCHER,
      { id: 'a', terms: { kind: 'foul-time', tracks: ['TK1'], holder: 'Gang 12' } },
    ],
    ['POST /api/v1/directives/{directiveId}/steps', DISPATCHER, { id: 'b', step: 'void' }, 404],
    ['POST /api/v1/directives/strays', SUPERVISOR, { id: 'c', number: 7, target: 'TK1', reason: 'drill' }],
    ['GET /api/v1/demo', ANY],
    ['POST /api/v1/demo/speed', EITHER, { speed: 1 }],
    ['GET /api/v1/demo/instructor', EITHER],
    ['POST /api/v1/demo/instructor', EITHER, { action: 'mend', target: 'TK1' }],
    ['POST /api/v1/commands', DISPATCHER, CANCEL],
    ['POST /api/v1/confirmations', DISPATCHER, { zone: 'ETS', mode: '3' }],
    ['POST /api/v1/reminders/{reminderId}/acknowledge', DISPATCHER],
    ['POST /api/v1/trains', DISPATCHER, { name: 'X', track: 'TK1' }, 409],
    ['PATCH /api/v1/trains/{trainId}', DISPATCHER, { name: 'X' }, 404],
    ['DELETE /api/v1/trains/{trainId}', DISPATCHER, undefined, 404],
    ['GET /api/v1/advice', ANY],
    ['GET /api/v1/trains/{trainId}/cab', ANY, undefined, 404],
    ['POST /api/v1/trains/{trainId}/cut-out', DISPATCHER, { equipment: 'acses' }, 404],
    ['POST /api/v1/alarms/{alarmId}/acknowledge', DISPATCHER, undefined, 404],
    ['POST /api/v1/alarms/{alarmId}/shelve', DISPATCHER, { minutes: 5, reason: 'known' }, 404],
    ['POST /api/v1/alarms/{alarmId}/unshelve', DISPATCHER, undefined, 404],
    ['PUT /api/v1/desks', SUPERVISOR, { desks: [{ deskId: 'main', name: 'All', controlPoints }] }],
    ['GET /api/v1/desks/{deskId}/handover', ANY],
    ['POST /api/v1/desks/{deskId}/take', DISPATCHER],
    ['POST /api/v1/desks/{deskId}/offer', DISPATCHER, { to: 'sam' }],
    ['POST /api/v1/desks/{deskId}/accept', DISPATCHER, { digest: 'x' }, 409],
    ['DELETE /api/v1/desks/{deskId}/offer', DISPATCHER],
    ['POST /api/v1/desks/{deskId}/force', SUPERVISOR, { reason: 'drill' }],
    ['GET /api/v1/dispatchers', EITHER],
    ['GET /api/v1/users', SUPERVISOR],
    ['POST /api/v1/users', SUPERVISOR, { user: 'kim', role: 'viewer', password: PASSWORD }],
    ['PATCH /api/v1/users/{name}', SUPERVISOR, { role: 'maintainer' }],
    ['DELETE /api/v1/users/{name}', SUPERVISOR],
    ['DELETE /api/v1/session', ANY],
  ];
  await rig.secondDispatcher();

  const { paths } = (await rig.call('GET', '/api/docs-json')).body;
  const served = Object.keys(paths).flatMap((path) =>
    Object.keys(paths[path]).map((method) => `${method.toUpperCase()} ${path}`),
  );
  expect(table.map(([route]) => route).sort()).toEqual(served.sort());

  for (const who of ANYONE) {
    const token = who === 'nobody' ? '' : await rig.signIn(who);
    for (const [route, allowed, body, answer = 200] of table) {
      const [method, path] = route.replace(/\{(\w+)\}/, (_, name) => PARAMETERS[name]).split(' ');
      const { status } = await rig.call(method, path, { token, body });
      const expected = allowed.includes(who) ? answer : token ? 403 : 401;
      expect(`${who}: ${route}: ${status}`).toBe(`${who}: ${route}: ${expected}`);
    }
  }
  const acts = await rig.events('command', 'confirmation', 'reminder-acknowledged');
  expect(acts.map(({ user }) => user)).toEqual(['dispatcher', 'dispatcher', 'dispatcher']);
});

it('sends every socket message to each role and none to nobody, and acts on none that it is sent', async () => {
  const rig = await startRig();
  const clients = [];
  for (const role of Role.options) clients.push(rig.watch({ token: await rig.signIn(role) }));
  const stranger = rig.watch({ token: '' });
  await eventually(() => expect(clients.map(({ snapshots }) => snapshots.length)).toEqual([1, 1, 1, 1]));

  const acknowledged = [];
  for (const { socket } of [...clients, stranger]) {
    for (const message of ['command', 'commands', 'message', 'snapshot', 'events', 'heartbeat']) {
      socket.emit(message, CANCEL, () => acknowledged.push(message));
    }
  }
  await rig.signIn('viewer');
  await eventually(() => {
    for (const { events, heartbeats } of clients)
      expect(Math.min(events.length, heartbeats.length - 1)).toBeGreaterThan(0);
  });
  expect(stranger).toMatchObject({ error: 'unauthorized', snapshots: [], events: [], heartbeats: [] });
  expect([acknowledged, await rig.events('command')]).toEqual([[], []]);
});
