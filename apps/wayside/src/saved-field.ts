// What the field keeps in its data folder, and whether that still fits the territory.
import type { SavedRailroad, WorldState } from '@highball/railroad';
import { find, get, kindOf, type Territory } from '@highball/territory';
import type { SavedController } from '@highball/vital';
import { join } from 'node:path';
import { StateFile } from './state-file';

interface SavedField extends SavedRailroad {
  territory: string;
  /** Names the segments that the trains' paths count, so that reordering the territory file moves no train. */
  segments: string[];
  /** Identifies the scenario that this railroad has already played. */
  played?: string;
}

const segmentNames = ({ segments }: Territory) =>
  segments.map(({ from, to }) => `${from.place}/${from.leg ?? ''} ${to.place}/${to.leg ?? ''}`);

export class FieldStore {
  private readonly file: StateFile<SavedField>;
  private readonly segments: string[];

  constructor(
    dataDir: string,
    private readonly territory: Territory,
  ) {
    this.file = new StateFile(join(dataDir, 'field.json'));
    this.segments = segmentNames(territory);
  }

  save(railroad: SavedRailroad, played: string | undefined): void {
    this.file.write({ territory: this.territory.id, segments: this.segments, played, ...railroad });
  }

  /** `nowMs` moves the railroad's clock to another time. */
  load(nowMs: number | undefined): SavedField | undefined {
    const saved = this.file.read();
    if (!saved) return undefined;
    const misfit = this.misfit(saved);
    if (misfit !== undefined) {
      throw this.file.error(
        `The field state does not fit the territory ${this.territory.id}: ${misfit}.`,
        'Use the territory that it was saved with, or another --data folder.',
      );
    }
    return { ...saved, world: this.resumed(saved, nowMs ?? saved.world.nowMs) };
  }

  private misfit({ territory: id, controllers, segments, world }: SavedField): string | undefined {
    const { territory } = this;
    if (id !== territory.id) return `it is of ${id}`;
    if (Object.keys(controllers).sort().join() !== Object.keys(territory.controlPoints).sort().join())
      return 'the control points differ';
    const stranded = world.trains.find(({ path }) =>
      path.some((index) => !this.segments.includes(get(segments, index))),
    );
    if (stranded) return `the track under ${stranded.id} has changed`;
    return Object.values(controllers)
      .map((controller) => controllerMisfit(territory, controller))
      .find(Boolean);
  }

  /** Faults belong to the scenario that made them, and end with its process. */
  private resumed({ world, segments }: SavedField, nowMs: number): WorldState {
    const trains = world.trains.map((train) => ({
      ...train,
      path: train.path.map((index) => this.segments.indexOf(get(segments, index))),
      waitUntilMs: train.waitUntilMs + nowMs - world.nowMs,
    }));
    return { ...world, nowMs, trains, faults: [] };
  }
}

function controllerMisfit(territory: Territory, { state }: SavedController): string | undefined {
  const { id, zone } = get(territory.controlPoints, state.controlPoint);
  const devices = Object.values(territory.devices).filter(({ controlPoint }) => controlPoint === id);
  if (
    devices
      .map((device) => device.id)
      .sort()
      .join() !== Object.keys(state.devices).sort().join()
  )
    return `the switches and derails of ${id} differ`;
  const modes: (string | undefined)[] =
    zone === undefined ? [undefined] : get(territory.zones, zone).modes.map((mode) => mode.id);
  if (!modes.includes(state.zone?.mode)) return `${id} was in a mode that it no longer has`;
  const orphan = state.blocks.find((object) => !kindOf(territory, object));
  if (orphan !== undefined) return `${orphan} was blocked, and is gone`;
  for (const { purpose, tracks } of state.claims) {
    if (purpose.type !== 'route') continue;
    const route = find(territory.routes, purpose.route);
    if (!route || !tracks.every((track) => route.tracks.includes(track)))
      return `the route ${purpose.route} was set, and has changed`;
  }
  return undefined;
}
