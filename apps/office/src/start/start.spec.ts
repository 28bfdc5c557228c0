import { InputError } from '@highball/documents';
import { freePorts } from '@highball/testing';
import { readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { addUser, startOffice } from '..';
import { folder, officeAlone, PASSWORD, prepare } from '../testing/rig';

async function expectInputError(attempt: Promise<unknown>, message: RegExp) {
  const error = await attempt.catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
}

describe('an office does not start', () => {
  it('on a folder that another is using, which carries on', async () => {
    const rig = await officeAlone();
    await expectInputError(startOffice(rig.options), /Another office is already running/);
    expect(await rig.events('office-started')).toHaveLength(1);
  });

  it('on a port in use, and leaves its folder free', async () => {
    const [running, rig] = [await officeAlone(), await prepare()];
    const port = Number(new URL(running.office.url).port);
    await expectInputError(startOffice({ ...rig.options, port }), /already in use.*--port/);
    await rig.start();
    expect((await rig.call('GET', '/healthz')).status).toBe(200);
  });

  it('where it cannot make its folder', async () => {
    const { options } = await prepare();
    const dataDir = join(options.dataDir, 'accounts.db', 'below');
    await expectInputError(startOffice({ ...options, dataDir }), /below: .*data folder.*--data/);
  });

  it('without its Redis, whose password it does not repeat', async () => {
    const { options } = await prepare();
    const host = `127.0.0.1:${await freePorts()}`;
    const redisUrl = `redis://:secret@${host}`;
    await expectInputError(
      startOffice({ ...options, redisUrl }),
      /^(?!.*secret)Redis at .* cannot be reached/,
    );
    await expectInputError(startOffice({ ...options, redisUrl: host }), /redis:\/\/HOST:PORT/);
  });

  it.each(['journal.db', 'accounts.db'])(
    'on a %s that is newer or damaged, and leaves it alone',
    async (name) => {
      const rig = await officeAlone();
      await rig.office.close();
      const sound = readFileSync(join(rig.options.dataDir, name));
      for (const [spoil, message] of [
        [() => rig.sql(name, 'PRAGMA user_version = 2'), 'newer version'],
        [() => rig.sql(name, 'PRAGMA application_id = 7'), 'not a Highball'],
        [(file) => writeFileSync(file, 'not a database, but long enough to be taken for one'), 'damaged'],
        [(file) => truncateSync(file, 6000), 'damaged'],
      ] as const) {
        rig.options.dataDir = folder();
        const file = join(rig.options.dataDir, name);
        writeFileSync(file, sound);
        spoil(file);
        const spoiled = readFileSync(file);
        await expectInputError(startOffice(rig.options), new RegExp(`${name}: .*${message}`));
        expect(readFileSync(file).equals(spoiled)).toBe(true);
      }
    },
  );

  it('on a journal with an event missing', async () => {
    const rig = await officeAlone();
    await rig.office.close();
    rig.sql('journal.db', 'DROP TRIGGER events_never_go; DELETE FROM events WHERE seq = 9');
    await expectInputError(startOffice(rig.options), /journal is damaged \(event 9 is missing\)/);
  });
});

describe('adding a user', () => {
  const pat = { name: 'Zoë.pat', role: 'maintainer', password: 'café au rail' } as const;

  it('works before the first start and while an office runs; there is no other account', async () => {
    const dataDir = join(folder(), 'new', 'folder');
    await addUser({ dataDir, name: 'dispatcher', role: 'dispatcher', password: PASSWORD });
    const rig = await officeAlone({ dataDir });
    const signIn = (user: string, password: string) => rig.post('/session', { user, password });
    expect((await signIn('admin', 'admin')).status).toBe(401);

    await addUser({ dataDir, ...pat });
    expect((await signIn(pat.name, pat.password.normalize('NFD'))).body).toMatchObject({
      role: 'maintainer',
    });
    await addUser({ dataDir, ...pat, password: 'something new', replace: true });
    expect((await signIn(pat.name, pat.password)).status).toBe(401);
    expect(statSync(join(dataDir, 'accounts.db')).mode & 0o077).toBe(0);
  });

  it('refuses a name that is taken or unfit, an unknown role and an unfit password', async () => {
    const { dataDir } = (await prepare()).options;
    for (const [change, message] of [
      [{ name: 'Viewer' }, /already exists/],
      [{ name: '' }, /cannot be a user's name/],
      [{ name: 'two words' }, /cannot be a user's name/],
      [{ name: 'x'.repeat(65) }, /cannot be a user's name/],
      [{ role: 'dispacher' }, /Did you mean dispatcher/],
      [{ password: '7 chars' }, /at least 8/],
      [{ password: 'x'.repeat(1025) }, /at most 1024/],
    ] as const) {
      await expectInputError(addUser({ dataDir, ...pat, ...change }), message);
    }
  });
});
