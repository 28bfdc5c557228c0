import { emptyPicture, fold } from '@highball/dispatch';
import { SqliteJournal } from '@highball/journal';
import { objectIds } from '@highball/territory';
import { territoryFrom, territoryText } from '@highball/testing';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, folder, NOON, officeAlone, officeAndField } from '../testing/rig';

const freshIds = ({ objects }) => Object.keys(objects).filter((id) => !objects[id].stale);

it('shows every object as unknown until the field is heard, and as stale when it is lost', async () => {
  const rig = await officeAlone();
  const { objects, controlPoints } = emptyPicture(rig.options.territory);
  expect(await rig.state()).toMatchObject({ time: NOON, objects, controlPoints });

  rig.field.set('RUN', { occupied: true });
  await rig.field.start();
  await rig.shows('ETS', { state: '2', stale: false });
  expect(freshIds(await rig.state())).toHaveLength(objectIds(rig.options.territory).length);

  await rig.field.stop();
  await eventually(async () => expect(freshIds(await rig.state())).toEqual([]), 3000);
  await rig.shows('RUN', { state: 'occupied' });
});

it('gives the journal in gapless pages, whose fold is the state', async () => {
  const rig = await officeAndField();
  const events = [];
  for (let page; page?.length !== 0; events.push(...page)) {
    page = (await rig.get(`/events?after=${events.length}&limit=40`)).body.events;
    expect(page.length).toBeLessThanOrEqual(40);
  }
  expect(events.map(({ seq }) => seq)).toEqual(events.map((_, index) => index + 1));
  expect(await rig.state()).toEqual({ ...fold(emptyPicture(rig.options.territory), events), time: NOON });
});

describe('the state at a past time', () => {
  it('is what was live then, across checkpoints and restarts', async () => {
    const rig = await officeAndField();
    const tracks = Object.keys(rig.options.territory.tracks);
    const moments = [];
    for (let step = 1; step <= 70; step += 1) {
      rig.clock.pass(10);
      if (step % 30 === 0) await rig.start();
      for (const id of tracks) rig.field.set(id, { occupied: step % 2 === 1 });
      await eventually(async () => {
        const { objects } = await rig.state();
        expect(objects.ETS.stale).toBe(false);
        expect(tracks.filter((id) => objects[id].state === 'occupied')).toHaveLength(
          step % 2 ? tracks.length : 0,
        );
      });
      // The office may add an alarm at any time, so the moment must be over before it is looked at.
      const live = await rig.state();
      rig.clock.pass(1);
      const since = (await rig.get(`/events?after=${live.seq}`)).body.events.filter(
        ({ time }) => time === live.time,
      );
      moments.push({ ...fold(live, since), time: live.time });
    }
    for (const moment of moments) expect(await rig.state(moment.time)).toEqual(moment);
    expect(await rig.state('2030-01-15T12:00:10-05:00')).toEqual(moments[0]);
    expect(await rig.state('2001-01-01T00:00:00Z')).toMatchObject({
      seq: 0,
      objects: { RUN: { state: 'unknown' } },
    });

    await rig.office.close();
    const journal = new SqliteJournal(join(rig.options.dataDir, 'journal.db'));
    expect((await journal.checkpointUpTo(moments.at(-1).seq)).seq).toBeGreaterThanOrEqual(1000);
    await journal.close();
  });

  it('holds an event at its own time, even one made after the clock stepped back', async () => {
    const rig = await officeAndField();
    const before = rig.clock.pass(60);
    rig.clock.pass(60);
    await rig.command({ id: 'a', type: 'block', target: 'TK1' });
    rig.clock.pass(-90);
    await rig.command({ id: 'b', type: 'block', target: 'TK2' });

    const { time } = (await rig.events()).at(-1);
    expect((await rig.state(time)).objects.TK2.blocked).toBe(true);
    expect((await rig.state(before)).objects).toMatchObject({
      TK1: { blocked: false },
      TK2: { blocked: false },
    });
  });

  it.each(['closed', 'killed'])('is stale while no office ran, after one was %s', async (how) => {
    const rig = await officeAndField();
    const quiet = rig.clock.pass(600);
    const journal = new SqliteJournal(join(rig.options.dataDir, 'journal.db'));
    await eventually(async () => expect(await journal.watchedUntilMs()).toBeGreaterThan(Date.parse(quiet)));
    await journal.close();
    rig.clock.pass(0.5);

    // The files as they are at this instant are what a kill would leave.
    const dataDir = how === 'killed' ? folder() : rig.options.dataDir;
    if (how === 'killed') cpSync(rig.options.dataDir, dataDir, { recursive: true });
    await rig.office.close();
    const unwatched = rig.clock.pass(600);
    rig.clock.pass(600);
    await rig.field.stop();
    await rig.start({ dataDir });

    expect((await rig.state(quiet)).objects.RUN).toMatchObject({ state: 'clear', stale: false });
    expect(freshIds(await rig.state(unwatched))).toEqual([]);
    expect((await rig.state()).objects.RUN).toMatchObject({ state: 'clear', stale: true });
  });
});

it('leaves no ghosts when the territory changes, and keeps the old one for old shifts', async () => {
  const rig = await officeAndField();
  const old = rig.options.territory;
  const territory = territoryFrom(territoryText().replaceAll('SINGLE', 'SOLO').replaceAll('CPDEL', 'CP220'));
  await rig.field.stop();
  await rig.office.close();
  rig.clock.pass(60);
  await rig.start({ territory });

  const now = await rig.state();
  expect(Object.keys(now.objects).sort()).toEqual(objectIds(territory).sort());
  expect(Object.keys(now.controlPoints).sort()).toEqual(Object.keys(territory.controlPoints).sort());
  expect(Object.keys((await rig.state(NOON)).objects).sort()).toEqual(objectIds(old).sort());

  const before = await rig.state('2001-01-01T00:00:00Z');
  expect(Object.keys(before.objects).sort()).toEqual(objectIds(old).sort());
  for (const { fingerprint } of [before, await rig.state(NOON)])
    expect((await rig.get(`/territory?fingerprint=${fingerprint}`)).body).toEqual(old);
  expect((await rig.get(`/territory?fingerprint=${now.fingerprint}`)).body).toEqual(territory);
  expect((await rig.get('/territory?fingerprint=123')).status).toBe(404);
});
