import { CodeLine } from '@highball/codeline';
import { cleanUp, freePorts, riverLineNorth, scratchDir } from '@highball/testing';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { startField } from './field';
import { SavedClaims } from './saved-claims';

const territory = riverLineNorth();
const host = '127.0.0.1';
afterEach(cleanUp);

/** Runs a field until an office of this epoch has heard all of it, and gives the rivals that the office met. */
async function rivalsOf(epoch, dataDir) {
  const port = await freePorts(3);
  const field = await startField({ territory, host, port, dataDir, startMs: 0, modes: {}, speed: 1 });
  const rivals = {};
  const onRival = async (id, theirs) => !(rivals[id] = theirs);
  const line = new CodeLine({
    ...{ territory, host, port, pollMs: 10, replyTimeoutMs: 15_000 },
    claim: { epoch, mayWrite: () => true, onRival },
    onIndications: () => undefined,
    onHealth: () => undefined,
  });
  line.start();
  while (!line.report().every(({ up, polls }) => up && polls > 2)) await sleep(5);
  await line.close();
  await field.close();
  return rivals;
}

it('keeps the claims through a restart of the field', async () => {
  const dataDir = scratchDir();
  expect(await rivalsOf(7, dataDir)).toEqual({});
  const everywhere = Object.fromEntries(Object.keys(territory.controlPoints).map((id) => [id, 7]));
  expect(await rivalsOf(6, dataDir)).toEqual(everywhere);
});

it('passes over a damaged file, and says so', async () => {
  const [dataDir, onNotice, term] = [scratchDir(), jest.fn(), { epoch: 3, holder: 4 }];
  writeFileSync(join(dataDir, 'claim-CP242.json'), '{');
  const claims = new SavedClaims(dataDir, 'CP242', onNotice);
  expect(claims.get('CP242')).toBeUndefined();
  claims.set('CP242', term);
  await nextTurn();
  expect(new SavedClaims(dataDir, 'CP242', onNotice).get('CP242')).toEqual(term);
  expect(onNotice.mock.calls).toEqual([[expect.stringMatching(/claim-CP242.json cannot be read/)]]);
});
