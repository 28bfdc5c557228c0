import { shipped } from '@highball/testing';
import { officeAndRailroad } from '../testing/railroad-rig';
import { eventually, officeAlone } from '../testing/rig';

const territory = shipped('river-line-camden');
const demo = { guide: [], setSpeed: () => undefined };
const ONTO_CONN = { type: 'route', entrance: 'CP45.4S', exit: 'CONN' };
const MAIN = { deskId: 'main', holder: 'dispatcher' };

it('tells the other desk that its signal is wanted, until it is cleared', async () => {
  const rig = await officeAndRailroad('1', { territory });
  const sam = await rig.secondDispatcher();
  await rig.lists('desks', [MAIN, { deskId: 'conrail', controlPoints: ['HATCH'], holder: 'sam' }]);

  await eventually(async () => expect(await rig.ask(ONTO_CONN)).toMatchObject({ refusal: 'handshake' }));
  const wanted = {
    kind: 'signal-wanted',
    priority: 'low',
    objects: ['HATCH.2S-2'],
    controlPoints: ['HATCH'],
  };
  await rig.lists('alarms', [{ ...wanted, state: 'unacknowledged' }]);
  const wayOut = { type: 'route', entrance: 'HATCH.2S-2', exit: 'PAV' };
  expect(await rig.ask(wayOut)).toMatchObject({ refusal: 'desk-not-held' });
  expect(await rig.ask(wayOut, sam)).toMatchObject({ outcome: 'accepted' });
  await rig.lists('alarms', [{ state: 'returned' }]);
  await rig.do(ONTO_CONN);
});

it('has a simulated dispatcher pass a freight each way in a demo, and give way to a person', async () => {
  const rig = await officeAndRailroad('1', { territory, demo });
  const simulated = async () =>
    (await rig.events('outcome'))
      .filter(({ user, outcome }) => user === '(Conrail)' && outcome === 'accepted')
      .map(({ command }) => `${command.entrance} ${command.exit}`);
  const place = (train: string, track: string, heading) =>
    expect(rig.railroad.world.place({ train, class: 'freight', track, heading })).toBeUndefined();

  place('F1', 'PAV', 'north');
  await rig.lists('trains', [{ tracks: ['PAV'] }]);
  await rig.pass(60);
  expect(await rig.events('command')).not.toContainEqual(expect.objectContaining({ user: '(Conrail)' }));
  await rig.do({ type: 'route', entrance: 'CP45.4N', exit: 'ACL' });
  await eventually(async () => expect(await simulated()).toEqual(['HATCH.2N CONN']), 30_000);
  await eventually(async () => expect(await rig.rows('trains')).toEqual([]), 30_000);

  place('F2', 'ACL', 'south');
  await eventually(() => rig.do(ONTO_CONN), 30_000);
  expect(await simulated()).toEqual(['HATCH.2N CONN', 'HATCH.2S-2 PAV']);

  const key = (await rig.office.signInLink('dispatcher', { deskId: 'conrail' })).split('=')[1];
  await rig.post('/session/link', { key });
  await rig.lists('desks', [MAIN, { holder: 'dispatcher' }]);
  await rig.send('DELETE', '/session');
  rig.token = await rig.signIn('dispatcher');
  await rig.lists('desks', [MAIN, { holder: '(Conrail)' }]);
  await rig.start({ demo: undefined });
  expect((await rig.state()).desks.conrail.holder).toBeUndefined();
}, 120_000);

it("keeps a supervisor's plan until the file's desks change", async () => {
  const rig = await officeAlone({ territory });
  const desks = [{ deskId: 'main', name: 'All', controlPoints: Object.keys(territory.controlPoints) }];
  await rig.send('PUT', '/desks', { desks }, await rig.signIn('supervisor'));
  await rig.start();
  await rig.lists('desks', desks);

  const yard = { id: 'yard', name: 'Yard', controlPoints: ['CP17'] };
  await rig.start({ territory: { ...territory, fingerprint: '0000abcd', desks: { yard } } });
  await rig.lists('desks', [MAIN, { deskId: 'yard', controlPoints: ['CP17'] }]);
});
