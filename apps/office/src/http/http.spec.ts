import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folder, officeAlone } from '../testing/rig';

const route = { id: 'a', type: 'route', entrance: 'CPDEL.8N', exit: 'TK1' };

it('answers bad input with the field and the mend, and logs no command', async () => {
  const rig = await officeAlone();
  const table: [path: string, body: unknown, status: number, message: RegExp][] = [
    ['/commands', '{"id": ', 400, /^body: .*valid JSON/],
    ['/commands', '[]', 400, /^body: /],
    ['/commands', 'null', 400, /^body: /],
    ['/commands', {}, 400, /^id: It is missing/],
    ['/commands', { ...route, id: 7 }, 400, /^id: .*Make it a string/],
    ['/commands', { ...route, id: '' }, 400, /^id: It is empty/],
    ['/commands', { ...route, id: 'x'.repeat(129) }, 400, /^id: .*at most 128 characters/],
    ['/commands', { ...route, type: 'fly' }, 400, /^type: .*mode, route, call-on, cancel/],
    ['/commands', { ...route, exit: undefined }, 400, /^exit: It is missing/],
    ['/commands', { ...route, entrance: 'CPDEL.8M' }, 400, /^entrance: .*Did you mean CPDEL\.8N/],
    ['/commands', { ...route, exit: '__proto__' }, 400, /^exit: /],
    [
      '/commands',
      { id: 'a', type: 'throw', target: 'CP242.1SW', position: 1 },
      400,
      /^position: .*normal, reverse/,
    ],
    ['/commands', { id: 'a', type: 'mode', zone: 'ETS', mode: '4' }, 400, /^mode: .*1, 2, 3/],
    ['/commands', { ...route, padding: 'x'.repeat(200_000) }, 413, /^body: .*at most 16384 bytes/],
    ['/session', { user: { $ne: '' }, password: 'x' }, 400, /^user: /],
    ['/session', { user: 'viewer\u0000', password: 'clear block' }, 401, /wrong/],
    ['/confirmations', { zone: 'ETS', mode: '1' }, 400, /^mode: .*no confirmation/],
    ['/confirmations', { zone: 'constructor', mode: '1' }, 400, /^zone: /],
    ['/reminders/none/acknowledge', {}, 404, /^reminderId: /],
    ['/reminders/%E0%A4/acknowledge', {}, 400, /decode|path/],
    ['/demo/speed', { speed: 121 }, 400, /^speed: .*at most 120/],
    ['/demo/speed', { speed: 2 }, 404, /not a demo/],
    ['/demo', undefined, 404, /not a demo/],
    ['/nowhere', undefined, 404, /nowhere/],
    ...['-1', '1.5', 'x', '', '1&after=2', '9'.repeat(30)].map((after) => [
      `/events?after=${after}`,
      undefined,
      400,
      /^after: Make it a whole number, 0 or more\.$/,
    ]),
    ['/events?limit=0', undefined, 400, /^limit: .*1 or more/],
    ...['yesterday', '2030-02-30T00:00:00Z', '2030-01-15T12:00:00', '5', ''].map((at) => [
      `/state?at=${at}`,
      undefined,
      400,
      /^at: Make it an ISO time/,
    ]),
  ];
  for (const [path, body, statusCode, message] of table) {
    const answer = await (body === undefined ? rig.get(path) : rig.post(path, body));
    expect([path, answer.status, answer.body]).toEqual([
      path,
      statusCode,
      { statusCode, message: expect.stringMatching(message) },
    ]);
  }
  for (const headers of [
    { 'content-type': 'text/plain' },
    { 'content-type': 'application/json; charset=ebcdic' },
    { 'content-encoding': 'gzip' },
  ]) {
    expect((await rig.post('/commands', route, { headers })).status).toBe(400);
  }
  expect(await rig.events('command')).toEqual([]);
});

it('asks who is calling before it looks at the body', async () => {
  const rig = await officeAlone();
  const viewer = await rig.signIn('viewer');
  for (const body of ['{', { id: 7 }, { padding: 'x'.repeat(200_000) }]) {
    expect((await rig.post('/commands', body, { token: 'wrong' })).status).toBe(401);
    expect((await rig.post('/commands', body, { token: viewer })).status).toBe(403);
  }
});

it('serves the console once it is built, under a policy that works over plain HTTP', async () => {
  const consoleDir = folder();
  const rig = await officeAlone({ consoleDir });
  expect((await rig.call('GET', '/')).status).toBe(404);

  writeFileSync(join(consoleDir, 'index.html'), '<app-root>');
  const page = await rig.call('GET', '/', { token: '' });
  expect(page.body).toBe('<app-root>');
  expect(page.headers.get('content-security-policy')).toContain("style-src 'self' 'unsafe-inline'");
  expect(page.headers.get('content-security-policy')).not.toContain('upgrade-insecure-requests');
});

it('describes itself, its territory and its health', async () => {
  const rig = await officeAlone();
  const open = (path: string) => rig.call('GET', path, { token: '' });
  await rig.command(route);

  expect((await open('/api/docs')).body).toContain('swagger-ui');
  expect((await open('/api/docs/swagger-ui-bundle.js')).status).toBe(200);
  const { paths } = (await open('/api/docs-json')).body;
  expect(JSON.stringify(paths['/api/v1/commands'].post.requestBody)).toContain('"entrance"');
  expect(paths['/api/v1/events'].get.parameters.map(({ name }) => name)).toEqual(['after', 'limit']);
  expect((await rig.get('/territory')).body).toEqual(rig.options.territory);
  expect((await open('/healthz')).body).toEqual({ status: 'ok' });
  const metrics = (await open('/metrics')).body;
  expect(metrics).toContain('highball_control_points_up 0');
  for (const name of ['highball_commit_seconds_count', 'highball_http_connections', 'process_open_fds'])
    expect(metrics).toMatch(new RegExp(`^${name} [1-9]`, 'm'));
  expect(metrics).not.toMatch(/^highball_certificate|NaN/m);
  expect(metrics).toContain('highball_command_seconds_count{outcome="refused"} 1');
});
