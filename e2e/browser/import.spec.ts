import { highball, scratchDir } from '@highball/testing';
import { join } from 'node:path';
import { HAS_SAMPLES, NO_SAMPLES, sampleFile } from '../../libs/railjson/src/testing/samples';
import { expect, openDemo, test } from './support/fixtures';

test("a train is routed across OSRD's small_infra", async ({ page }) => {
  test.skip(!HAS_SAMPLES, NO_SAMPLES);
  test.setTimeout(240_000);
  const territory = join(scratchDir(), 'small_infra.yaml');
  expect(highball(['import', 'railjson', sampleFile('small_infra'), '--out', territory]).status).toBe(0);
  const desk = await openDemo(page, territory, '--speed', 60);
  await desk.button('Fit').click();

  // The last signal stays at Stop, so that the train is still there to be seen.
  const routes = { SA0: 'TA7-2', SA6: 'TC2', SC6: 'TD1-2', SD3: 'TD3', SH0: 'TG1-1' };
  await desk.place('P1', 'passenger', 'TA1', 'east');
  for (const [entrance, exit] of Object.entries(routes)) await desk.route(entrance, exit);
  await desk.speed(120);
  await expect(desk.object('TG1-2')).toHaveAttribute('data-state', 'occupied', { timeout: 180_000 });
  await desk.speed(0);
  await desk.audit('imported');
});
