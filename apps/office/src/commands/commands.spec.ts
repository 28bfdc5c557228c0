import { SqliteJournal } from '@highball/journal';
import { describeRule } from '@highball/territory';
import { join } from 'node:path';
import { afterTest, eventually, officeAlone, officeAndField, prepare } from '../testing/rig';

const BLOCK = { type: 'block', target: 'TK2', reason: "<b>rail'); DROP TABLE events; --" } as const;
const CANCEL = { type: 'cancel', entrance: 'CPDEL.8N' } as const;

describe('a command', () => {
  it('is committed before the field has it, and answered after what the field then shows', async () => {
    const rig = await officeAndField();
    const { answer } = rig.field;
    let loggedFirst;
    rig.field.answer = async (control) => {
      loggedFirst = await rig.events('command', 'outcome');
      return answer(control);
    };

    expect(await rig.command({ id: 'a', ...BLOCK })).toEqual({ id: 'a', outcome: 'accepted' });

    const order = { commandId: 'a', user: 'dispatcher', command: BLOCK };
    expect(loggedFirst).toMatchObject([{ type: 'command', ...order }]);
    expect((await rig.events()).slice(-4)).toMatchObject([
      { type: 'command' },
      { type: 'state', id: 'TK2', blocked: true },
      { type: 'block-on', block: { target: 'TK2', owner: 'dispatcher', reason: BLOCK.reason } },
      { type: 'outcome', outcome: 'accepted', ...order },
    ]);
  });

  it('is refused with the reason, the obstacles and the wording of the rule', async () => {
    const rig = await officeAndField();
    const refusedFor = (refusal) => {
      rig.field.answer = () => ({ outcome: 'refused', refusal });
      return rig.command({ id: refusal.by, type: 'throw', target: 'CP242.1SW', position: 'reverse' });
    };
    const { zones, locking } = rig.options.territory;

    expect(await refusedFor({ name: 'route-locked', object: 'CP242.1SW', by: 'CP242.2N' })).toEqual({
      id: 'CP242.2N',
      outcome: 'refused',
      refusal: 'route-locked',
      reason: 'CP242.1SW is locked by the route from CP242.2N.',
      obstacles: ['CP242.1SW', 'CP242.2N'],
    });
    expect(await refusedFor({ name: 'special-locking', object: 'CP242.5DR', by: '3' })).toMatchObject({
      reason: `CP242.5DR is in the way under locking rule 3. ${describeRule(zones.ETS.modes[1].locking[2])}`,
      obstacles: ['CP242.5DR'],
    });
    const everywhere = await refusedFor({ name: 'special-locking', object: 'CP211.3SW', by: 'crossover' });
    expect(everywhere.reason).toContain(describeRule(locking[0]));
  });

  it('acts once for its id: at the same time, later, with another command, and after a restart', async () => {
    const rig = await officeAndField();
    rig.field.answer = () => ({ outcome: 'refused', refusal: { name: 'blocked', object: 'TK2' } });
    const id = 'odd\u0000id\ud800';

    const answers = await Promise.all(Array.from({ length: 8 }, () => rig.command({ id, ...BLOCK })));
    answers.push(await rig.command({ id, ...CANCEL }));
    await rig.start();
    await rig.shows('ETS', { stale: false });
    answers.push(await rig.command({ id, ...BLOCK }));

    expect(answers[0]).toMatchObject({ id, outcome: 'refused', reason: 'TK2 is blocked.' });
    expect(answers).toEqual(answers.map(() => answers[0]));
    expect(rig.field.controls).toHaveLength(1);
    expect(await rig.events('command', 'outcome')).toHaveLength(2);
  });

  it('is refused while the code line is down, and is not sent when it returns', async () => {
    const rig = await officeAlone();
    expect(await rig.command({ id: 'a', ...BLOCK })).toMatchObject({ refusal: 'code-line-down' });

    await rig.field.start();
    await rig.shows('ETS', { stale: false });
    await rig.command({ id: 'b', ...CANCEL });
    expect(rig.field.controls).toEqual([CANCEL]);
  });

  it('is refused as expired if its heartbeat is old, or from another office', async () => {
    const rig = await officeAndField();
    const { heartbeats } = rig.watch();
    await eventually(() => expect(heartbeats).not.toEqual([]));
    const { asOf } = heartbeats[0];
    expect(await rig.command({ id: 'a', asOf: 'other.1', ...BLOCK })).toMatchObject({ refusal: 'expired' });
    expect(await rig.command({ id: 'b', asOf, ...CANCEL })).toMatchObject({ outcome: 'accepted' });

    const now = performance.now.bind(performance);
    const thawed = jest.spyOn(performance, 'now').mockImplementation(() => now() + 6000);
    afterTest(() => thawed.mockRestore());
    expect(await rig.command({ id: 'c', asOf, ...BLOCK })).toMatchObject({ refusal: 'expired' });
    expect(rig.field.controls).toEqual([CANCEL]);
  });

  it('is unconfirmed when the field dies with it in hand', async () => {
    const rig = await officeAndField();
    rig.field.answer = () => new Promise(() => void rig.field.stop());
    expect(await rig.command({ id: 'a', ...BLOCK })).toMatchObject({
      outcome: 'unconfirmed',
      reason: expect.stringContaining('will not be sent again'),
    });
  });

  it('left open by a crash is closed as unconfirmed and never sent', async () => {
    const rig = await prepare();
    const journal = new SqliteJournal(join(rig.options.dataDir, 'journal.db'));
    await journal.append([{ type: 'command', commandId: 'a', user: 'pat', command: BLOCK }], { clockMs: 0 });
    await journal.close();

    await rig.field.start();
    await rig.start();
    await rig.shows('ETS', { stale: false });

    expect(await rig.events('outcome')).toMatchObject([
      { commandId: 'a', user: 'pat', outcome: 'unconfirmed' },
    ]);
    expect(await rig.command({ id: 'a', ...BLOCK })).toMatchObject({ outcome: 'unconfirmed' });
    expect(rig.field.controls).toEqual([]);
  });

  it('still gets its outcome when the office is closed under it', async () => {
    const rig = await officeAndField();
    rig.field.answer = () => new Promise(() => undefined);
    const answer = rig.command({ id: 'a', ...BLOCK }).catch(() => 'cut off');
    await eventually(() => expect(rig.field.controls).toHaveLength(1));

    await rig.start();
    await answer;
    const types = (await rig.events('office-started', 'outcome')).map(({ type }) => type);
    expect(types).toEqual(['office-started', 'outcome', 'office-started']);
  });
});

describe('with a journal that cannot be written', () => {
  it('only cancel is sent, and all that was asked is logged afterwards', async () => {
    const rig = await officeAndField();
    const mend = rig.breakJournal();

    const refused = await rig.command({ id: 'a', ...BLOCK });
    expect(refused).toMatchObject({ outcome: 'refused', refusal: 'journal-down' });
    rig.token = await rig.signIn('dispatcher');
    expect(await rig.command({ id: 'b', ...CANCEL })).toEqual({ id: 'b', outcome: 'accepted' });
    expect(await rig.command({ id: 'b', ...CANCEL })).toEqual({ id: 'b', outcome: 'accepted' });
    expect((await rig.post('/confirmations', { zone: 'ETS', mode: '3' })).status).toBe(503);
    expect((await rig.call('GET', '/healthz')).status).toBe(503);

    mend();
    await eventually(async () => expect((await rig.state()).unlogged).toBeUndefined());
    expect(await rig.command({ id: 'a', ...BLOCK })).toEqual(refused);
    expect(rig.field.controls).toEqual([CANCEL]);
    expect(await rig.events('command', 'outcome', 'confirmation')).toMatchObject([
      { type: 'command', commandId: 'a' },
      { type: 'outcome', commandId: 'a', refusal: 'journal-down' },
      { type: 'command', commandId: 'b' },
      { type: 'outcome', commandId: 'b', outcome: 'accepted' },
    ]);
    expect((await rig.call('GET', '/healthz')).status).toBe(200);
  });

  it('cancel is sent even when the journal cannot be read either', async () => {
    const rig = await officeAndField();
    rig.sql('journal.db', 'ALTER TABLE events RENAME TO lost');
    expect(await rig.command({ id: 'a', ...BLOCK })).toMatchObject({ refusal: 'journal-down' });
    expect(await rig.command({ id: 'b', ...CANCEL })).toMatchObject({ outcome: 'accepted' });
    expect(rig.field.controls).toEqual([CANCEL]);
  });

  it('a control whose outcome could not be logged is still not sent twice', async () => {
    const rig = await officeAndField();
    rig.field.answer = () => {
      rig.breakJournal();
      return { outcome: 'accepted' };
    };
    expect(await rig.command({ id: 'a', ...BLOCK })).toEqual({ id: 'a', outcome: 'accepted' });
    expect(await rig.command({ id: 'a', ...BLOCK })).toEqual({ id: 'a', outcome: 'accepted' });
    expect(rig.field.controls).toHaveLength(1);
  });
});
