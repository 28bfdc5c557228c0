import { serveCodeLine } from '@highball/codeline';
import { Railroad } from '@highball/railroad';
import { addresseeOf } from '@highball/territory';
import type { OfficeOptions } from '..';
import { afterTest, NOON, prepare } from './rig';

const SPEED = 120;
const STEP_MS = 10;

/** A running office on the real vital logic and simulated trains. */
export async function officeAndRailroad(mode: string, overrides: Partial<OfficeOptions> = {}) {
  const rig = await prepare(overrides);
  const { territory, field } = rig.options;
  const railroad = new Railroad(territory, { modes: { ETS: mode }, startMs: Date.parse(NOON) });
  const controls: string[] = [];
  const station = (id: string) => ({
    indications: () => railroad.indications(id),
    control(control) {
      controls.push(Object.values(control).join(' '));
      return new Promise<never>((answer) => railroad.control(id, control, answer));
    },
  });
  const stations = Object.fromEntries(Object.keys(territory.controlPoints).map((id) => [id, station(id)]));
  const server = await serveCodeLine({ territory, ...field, stations });
  const timer = setInterval(() => {
    for (const endMs = railroad.nowMs + STEP_MS * SPEED; railroad.nowMs < endMs;) railroad.advance(endMs);
  }, STEP_MS);
  afterTest(async () => {
    await rig.office.close();
    clearInterval(timer);
    await server.close();
  });
  await rig.start({ clock: { nowMs: () => railroad.nowMs, speed: () => SPEED } });
  await rig.shows(Object.keys(territory.zones)[0] ?? Object.keys(territory.tracks)[0], { stale: false });

  return Object.assign(rig, {
    railroad,
    /** The routes that have reached the field. */
    routesSent: () => controls.filter((control) => control.startsWith('route')),
    /** Works the field behind the office's back, as a coil does. */
    coil: (control) =>
      new Promise((answer) => railroad.control(addresseeOf(territory, control), control, answer)),
    place(train: string, track: string, heading) {
      expect(railroad.world.place({ train, class: 'passenger', track, heading })).toBeUndefined();
      railroad.scan();
    },
    /** Waits for the railroad's clock. */
    async pass(seconds: number) {
      for (const endMs = railroad.nowMs + seconds * 1000; railroad.nowMs < endMs;) {
        await new Promise((resolve) => setTimeout(resolve, STEP_MS));
      }
    },
    async do(...commands: object[]) {
      for (const command of commands) {
        const { outcome, reason } = await rig.ask(command);
        expect([command, outcome === 'accepted' ? outcome : reason]).toEqual([command, 'accepted']);
      }
    },
  });
}
