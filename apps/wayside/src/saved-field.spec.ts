import { cleanUp, riverLineNorth, scratchDir } from '@highball/testing';
import { join } from 'node:path';
import { LiveRailroad } from './live-railroad';
import { StateFile } from './state-file';

afterEach(cleanUp);

test('a field saved before intrusions and call-ons existed opens, keeps its block, and routes', async () => {
  const setup = { territory: riverLineNorth(), dataDir: scratchDir(), startMs: 0, modes: {} };
  await new LiveRailroad(setup).control('CP242', { type: 'block', target: 'TK2' });
  const file = new StateFile(join(setup.dataDir, 'field.json'));
  const text = JSON.stringify(file.read(), (key, value) =>
    ['intrusions', 'sentInto'].includes(key) ? undefined : value,
  );
  file.write(JSON.parse(text));

  const live = new LiveRailroad(setup);
  while (live.railroad.indications('CP242').restarting || live.nowMs() < 300_000) live.advance(Infinity);
  expect(live.railroad.indications('CP242').tracks.TK2.blocked).toBe(true);
  expect(await live.control('CP242', { type: 'route', entrance: 'CP242.2N', exit: 'TK1' })).toEqual({
    outcome: 'accepted',
  });
});
