// What the field keeps in its data folder, and whether that still fits the territory.
import type { Protection } from '@highball/contracts';
import type { SavedRailroad } from '@highball/railroad';
import { addresseeOf, checkCommand, find, get, kindOf, spanOf, type Territory } from '@highball/territory';
import type { SavedController } from '@highball/vital';
import { join } from 'node:path';
import { WorldFile, type SavedWorld } from './saved-world';

/** By track, the mileposts between which it lay when a protection on it was saved. */
export type Spans = Record<string, [number, number]>;

type SavedField = SavedRailroad & SavedWorld & { restricted?: Spans };

export class FieldStore {
  private readonly file: WorldFile<SavedField>;

  constructor(
    dataDir: string,
    private readonly territory: Territory,
  ) {
    this.file = new WorldFile(join(dataDir, 'field.json'), territory);
  }

  save(railroad: SavedRailroad, played: string | undefined): void {
    const restricted = restrictedSpans(this.territory, Object.values(railroad.controllers));
    this.file.save({ played, ...railroad, restricted });
  }

  /** `nowMs` moves the railroad's clock to another time. */
  load(nowMs: number | undefined): SavedField | undefined {
    return this.file.load((saved) => this.misfit(saved), nowMs);
  }

  private misfit({ controllers, restricted }: SavedField): string | undefined {
    const { territory } = this;
    if (Object.keys(controllers).sort().join() !== Object.keys(territory.controlPoints).sort().join())
      return 'the control points differ';
    return Object.values(controllers)
      .map((controller) => controllerMisfit(territory, controller, restricted))
      .find(Boolean);
  }
}

export function restrictedSpans(territory: Territory, controllers: SavedController[]): Spans {
  const limits = controllers
    .flatMap(({ state }) => state.protections ?? [])
    .filter(({ target }) => find(territory.tracks, target));
  return Object.fromEntries(limits.map(({ target }) => [target, spanOf(territory, target)]));
}

/** Only an object's owner enforces a protection, and only there can it be lifted. */
function canHold(territory: Territory, controlPoint: string, held: Protection): boolean {
  return !checkCommand(territory, held) && addresseeOf(territory, held) === controlPoint;
}

export function controllerMisfit(
  territory: Territory,
  { state }: SavedController,
  restricted: Spans = {},
): string | undefined {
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
  const permits = state.claims.flatMap(({ purpose }) => (purpose.type === 'permit' ? purpose : []));
  const unheld = [...(state.protections ?? []), ...permits].find((held) => !canHold(territory, id, held));
  if (unheld)
    return `${id} held ${unheld.target} under directive number ${unheld.number}, and cannot hold it now`;
  // Part of a limit could now lie on the next track, where nothing would enforce it.
  const moved = Object.entries(restricted).find(
    ([track, span]) =>
      find(territory.tracks, track)?.controlPoint === id && spanOf(territory, track).join() !== span.join(),
  );
  if (moved)
    return `${moved[0]} had a speed limit or a block under a directive, and its mileposts have changed`;
  const section = state.traffic.find((held) => !get(territory.controlPoints, id).sections.includes(held));
  if (section !== undefined) return `traffic was set past ${section}, which has changed`;
  for (const { purpose, tracks } of state.claims) {
    if (purpose.type === 'unlock' && !find(territory.devices, purpose.device)?.hand)
      return `${purpose.device} was unlocked, and is no longer a hand switch`;
    if (purpose.type === 'permit' && !tracks.every((track) => find(territory.tracks, track)))
      return `a train had permission to pass ${purpose.target}, and its way has changed`;
    if ((purpose.type !== 'route' && purpose.type !== 'permit') || purpose.route === undefined) continue;
    const route = find(territory.routes, purpose.route);
    if (!route || !tracks.every((track) => route.tracks.includes(track)))
      return `the route ${purpose.route} was set, and has changed`;
  }
  return undefined;
}
