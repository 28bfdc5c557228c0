import { eventually, officeAndField } from '../testing/rig';

it('only watches a control point that is local, and keeps its blocks', async () => {
  const rig = await officeAndField();
  const through = { entrance: 'CP211.4N', exit: 'BORD' };
  rig.field.set('SINGLE', { occupied: true });
  await rig.shows('SINGLE', { state: 'occupied' });
  await rig.ask({ type: 'block', target: 'CP242.3DR' });
  expect(await rig.ask({ type: 'stack', ...through })).toMatchObject({ outcome: 'accepted' });
  expect(await rig.ask({ type: 'local', target: 'CP242', granted: true })).toMatchObject({
    outcome: 'accepted',
  });

  await rig.lists('stacks', []);
  for (const command of [
    { type: 'unblock', target: 'CP242.3DR' },
    { type: 'mode', zone: 'ETS', mode: '1' },
    ...['route', 'fleet', 'stack', 'through-route'].map((type) => ({ type, ...through })),
  ]) {
    expect(await rig.ask(command)).toMatchObject({ refusal: 'local-control', obstacles: ['CP242'] });
  }
  expect(rig.field.controls).toHaveLength(1);
  expect(await rig.rows('blocks')).toHaveLength(1);
  expect((await rig.ask({ type: 'local', target: 'CP999', granted: true })).statusCode).toBe(400);
});

it('journals what was done locally once, with its own time and name, however often it is delivered', async () => {
  const rig = await officeAndField();
  const command = { type: 'block', target: 'TK1', reason: 'broken rail' };
  const time = '2030-01-15T16:00:00.000Z';
  rig.field.set('TK1', { blocked: true });
  rig.field.records.CP242.push({
    id: 'r1',
    time,
    user: 'lee',
    action: { type: 'command', command, outcome: 'accepted' },
  });
  await eventually(() => expect(rig.field.receipts).toContain('r1'));
  await rig.office.close();
  rig.field.receipts.length = 0;
  await rig.start();
  await eventually(() => expect(rig.field.receipts).toContain('r1'));

  expect(await rig.events('local-action')).toMatchObject([
    { doneAt: time, user: 'lee', action: 'block TK1: accepted' },
  ]);
  await rig.lists('blocks', [{ target: 'TK1', owner: 'lee', reason: 'broken rail' }]);
});
