import { cleanUp, riverLineNorth, scratchDir } from '@highball/testing';
import { join } from 'node:path';
import { LiveRailroad } from './live-railroad';
import { ControllerStore } from './separate/controller-store';
import { StateFile } from './state-file';

afterEach(cleanUp);

function makeOld(path) {
  const file = new StateFile(path);
  const text = JSON.stringify(file.read(), (key, value) =>
    ['intrusions', 'sentInto'].includes(key) ? undefined : value,
  );
  file.write(JSON.parse(text));
}

test('a field saved before intrusions and call-ons existed opens, keeps its block, and routes', async () => {
  const setup = { territory: riverLineNorth(), dataDir: scratchDir(), startMs: 0, modes: {} };
  await new LiveRailroad(setup).control('CP242', { type: 'block', target: 'TK2' });
  makeOld(join(setup.dataDir, 'field.json'));

  const live = new LiveRailroad(setup);
  while (live.railroad.indications('CP242').restarting || live.nowMs() < 300_000) live.advance(Infinity);
  expect(live.railroad.indications('CP242').tracks.TK2.blocked).toBe(true);
  expect(await live.control('CP242', { type: 'route', entrance: 'CP242.2N', exit: 'TK1' })).toEqual({
    outcome: 'accepted',
  });
});

test("so does a controller's own file", () => {
  const [territory, dataDir] = [riverLineNorth(), scratchDir()];
  const controller = new LiveRailroad({ territory, startMs: 0, modes: {} }).railroad.save().controllers.CP242;
  new ControllerStore(dataDir, territory, 'CP242').save('railroad', controller);
  makeOld(join(dataDir, 'controller-CP242.json'));
  expect(new ControllerStore(dataDir, territory, 'CP242').kept.controller).toEqual(controller);
});
