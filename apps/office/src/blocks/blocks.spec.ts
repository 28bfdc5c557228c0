import { OFFICE_USER } from '@highball/contracts';
import { officeAndRailroad } from '../testing/railroad-rig';
import { eventually, officeAndField } from '../testing/rig';

const block = (reason: string, target = 'TK2') => ({ type: 'block', target, reason });
const unblock = (target = 'TK2') => ({ type: 'unblock', target });
const mode = (id: string) => ({ type: 'mode', zone: 'ETS', mode: id });
const blocked = (rig, ...ids: string[]) =>
  eventually(async () => {
    const { objects, blocks } = await rig.state();
    expect(
      Object.keys(objects)
        .filter((id) => objects[id].blocked)
        .sort(),
    ).toEqual(ids);
    expect([...new Set(Object.keys(blocks).map((id) => blocks[id].target))].sort()).toEqual(ids);
  });

it('frees an object with its last block, and removes one by id only when confirmed', async () => {
  const rig = await officeAndField();
  for (const reason of ['rail', 'ties', 'ties']) await rig.ask(block(reason));
  await rig.start();
  await rig.shows('TK2', { stale: false });
  const [{ blockId }, ...others] = await rig.rows('blocks');
  expect(others).toMatchObject([{ owner: 'dispatcher', reason: 'ties', kind: 'dispatcher' }]);

  expect(await rig.ask({ ...unblock(), blockId })).toMatchObject({
    statusCode: 400,
    message: expect.stringMatching(/^confirm/),
  });
  expect(await rig.ask({ ...unblock(), blockId, confirm: true })).toMatchObject({
    outcome: 'accepted',
    reason: 'TK2 is still blocked: 1 other block remains, held by dispatcher.',
  });
  expect(await rig.ask({ ...unblock(), blockId, confirm: true })).toMatchObject({ refusal: 'no-such-block' });
  await blocked(rig, 'TK2');
  await rig.ask(unblock());
  await blocked(rig);
});

it("does not guess which of another dispatcher's blocks is meant", async () => {
  const rig = await officeAndField();
  for (const reason of ['rail', 'ties']) await rig.ask(block(reason));
  await rig.send('DELETE', '/session');
  rig.token = await rig.secondDispatcher();
  expect(await rig.ask(unblock())).toMatchObject({ refusal: 'other-blocks' });
});

it('records a block that it finds, puts back one that is lost, and alarms if it cannot', async () => {
  const rig = await officeAndField();
  rig.field.set('TK1', { blocked: true });
  await rig.lists('blocks', [{ target: 'TK1', kind: 'field', owner: OFFICE_USER }]);
  rig.field.set('TK1', { blocked: false });
  await rig.lists('blocks', []);

  await rig.ask(block('rail'));
  rig.field.set('TK2', { blocked: false });
  await eventually(async () =>
    expect((await rig.events('outcome')).at(-1)).toMatchObject({ cause: 'restore-block' }),
  );
  await blocked(rig, 'TK2');

  rig.field.answer = () => ({ outcome: 'refused', refusal: { name: 'restarting', object: 'CP242' } });
  rig.field.set('TK2', { blocked: false });
  await rig.lists('alarms', [{ kind: 'block-lost', objects: ['TK2'] }]);
  expect(rig.field.controls).toHaveLength(3);
});

it('credits an unconfirmed block to its dispatcher, once the field shows it', async () => {
  const rig = await officeAndField();
  rig.field.answer = () => new Promise(() => void rig.field.stop());
  expect(await rig.ask(block('rail'))).toMatchObject({ outcome: 'unconfirmed' });
  expect(await rig.rows('blocks')).toEqual([]);
  rig.field.set('TK2', { blocked: true });
  await rig.field.start();
  await rig.lists('blocks', [{ kind: 'dispatcher', owner: 'dispatcher', reason: 'rail' }]);
});

describe('mode blocks', () => {
  it('follow the mode, and bar neither a change nor a route asked for at once', async () => {
    const rig = await officeAndRailroad('1');
    await blocked(rig, 'CP211.10N', 'CP269.2S-2');
    expect(await rig.ask(unblock('CP211.10N'))).toMatchObject({ refusal: 'mode-block' });
    await rig.do(mode('3'));
    await blocked(rig, 'CP269.2S-1', 'CP269.3SW');
    await rig.do(mode('2'));
    await rig.shows('ETS', { state: '2' });
    await rig.do({ type: 'route', entrance: 'CP269.2S-1', exit: 'FLO1' });
    await blocked(rig);
    const own = (await rig.events('command')).filter(({ cause }) => cause);
    expect(new Set(own.map(({ user, cause }) => `${user} ${cause}`))).toEqual(
      new Set(['(office) mode-block']),
    );
  });

  it("come back after a refused change, and leave a dispatcher's block alone", async () => {
    const rig = await officeAndRailroad('3');
    await blocked(rig, 'CP269.2S-1', 'CP269.3SW');
    await rig.do(block('lamp', 'CP269.2S-1'), block('points', 'CP269.3SW'));
    expect(await rig.ask(mode('2'))).toMatchObject({ refusal: 'blocked' });
    await eventually(async () => expect(await rig.rows('blocks')).toHaveLength(4));
    await rig.do(unblock('CP269.3SW'), mode('2'));
    await rig.lists('blocks', [{ target: 'CP269.2S-1', reason: 'lamp' }]);
    await blocked(rig, 'CP269.2S-1');
  });
});
