// The mode change. One control point grants it, all line their devices, and the zone reads `changing`
// until each has heard that all have agreed. The clock never changes a mode.
import type { Position, Refusal } from '@highball/contracts';
import type { Mode } from '@highball/territory';
import { lockedBy, newClaim } from './conflicts';
import { must, TIMER, type Site } from './site';
import type { Claim, ZoneState } from './state';
import { classOf, storedRefusal, whereStored } from './stored';
import { wayOf } from './traffic';

const entryPosition = (mode: Mode, device: string): Position => mode.holds[device] ?? 'normal';

export const overdue = (site: Site): boolean => site.changing && !site.running(TIMER.modeChange);

export function planMode(site: Site, others: readonly Claim[], modeId: string): Claim | Refusal {
  const zone = must(site.zone);
  const mode = zone.modes.find(({ id }) => id === modeId);
  if (!mode) return { name: 'not-in-mode', object: zone.id };
  if (site.changing && !overdue(site)) return { name: 'mode-changing', object: zone.id };

  const members = zone.controlPoints.filter((id) => id !== site.id);
  return (
    site.unavailable(zone.controlPoints) ??
    site.notClear(tracksToClear(site, modeBeingLeft(site), modeId)) ??
    site.open(zone.tracks) ??
    inUse(site, others) ??
    members.map((id) => site.state.heard[id]?.inUse).find(Boolean) ??
    site.blocked(zoneDevices(site).filter((device) => site.proved(device) !== entryPosition(mode, device))) ??
    newClaim(site, { type: 'mode', mode: modeId }, { parties: members })
  );
}

/** Why these claims bar a mode change, if they do. A stored freight is the reason that lasts longest. */
export function inUse(site: Site, all: readonly Claim[]): Refusal | undefined {
  const claims = all.filter((candidate) => concernsZone(site, candidate));
  const claim = claims.find((candidate) => classOf(candidate) === 'freight') ?? claims[0];
  if (!claim) return undefined;
  if (claim.purpose.type === 'unlock') return { name: 'switch-unlocked', object: claim.purpose.device };
  const route = site.courseOf(claim);
  if (!route) return { name: 'request-in-hand', object: claim.origin };
  const trainClass = classOf(claim);
  const first = site.leg(claim, 0);
  if (trainClass === 'freight' || (trainClass && first?.reached))
    return storedRefusal(trainClass, whereStored(site, claim));
  if (first?.signal === 'clear') return { name: 'signal-clear', object: route.entrance };
  const lock = lockedBy(site, claim, claim.tracks[0] ?? route.exit);
  return lock.name === 'time-running' ? { name: lock.name, object: route.entrance } : lock;
}

/** A neighbour's route that only comes up to the zone's signals has no bearing on its mode. */
function concernsZone(site: Site, claim: Claim): boolean {
  const { origin, devices } = claim;
  const members = site.zone?.controlPoints ?? [];
  const watched = [site.zone?.tracks ?? [], ...(site.zone?.modes ?? []).map((mode) => mode.alsoClear)].flat();
  return (
    members.includes(origin) ||
    wayOf(site, claim).some((track) => watched.includes(track)) ||
    Object.keys(devices).some((device) => members.includes(site.ownerOf(device)))
  );
}

function modeBeingLeft(site: Site): string {
  const { from, mode } = must(site.state.zone);
  return site.changing ? from : mode;
}

function tracksToClear(site: Site, from: string, to: string): string[] {
  const { tracks, modes } = must(site.zone);
  const crossed = from === to ? [] : modes.filter(({ id }) => id === from || id === to);
  return [...tracks, ...crossed.flatMap((mode) => mode.alsoClear)];
}

function zoneDevices({ territory, zone }: Site): string[] {
  return Object.values(territory.devices)
    .filter((device) => zone?.controlPoints.includes(device.controlPoint))
    .map(({ id }) => id);
}

export function beginModeChange(site: Site, mode: string): void {
  join(site, { epoch: must(site.state.zone).epoch + 1, mode, from: modeBeingLeft(site) });
}

function join(site: Site, { epoch, mode, from }: Omit<ZoneState, 'phase'>): void {
  site.state.zone = { epoch, mode, from, phase: 'lining' };
  site.start(TIMER.modeChange, site.territory.timing.modeChangeS);
}

export function advanceModeChange(site: Site): void {
  if (!site.zone) return;
  const { controlPoints } = site.zone;
  for (const id of controlPoints) {
    const theirs = site.zoneAt(id);
    if (theirs && theirs.epoch > must(site.state.zone).epoch) join(site, theirs);
  }
  const own = must(site.state.zone);
  if (own.phase === 'lining' && !site.restarting) {
    const lined = Object.keys(site.state.devices).every(
      (id) => site.proved(id) === entryPosition(must(site.mode), id),
    );
    const watched = tracksToClear(site, own.from, own.mode).filter((track) =>
      site.plan.senses.includes(track),
    );
    if (lined && !site.notClear(watched)) own.phase = 'lined';
  }
  const lined = (theirs?: ZoneState) => theirs?.epoch === own.epoch && theirs.phase !== 'lining';
  if (controlPoints.every((id) => lined(site.zoneAt(id)))) own.phase = 'agreed';
  if (!site.changing) {
    own.from = own.mode;
    site.stop(TIMER.modeChange);
  }
}

/** Where the mode change wants a device now, if anywhere. Derails close first, throughout the zone. */
export function modeChangeCall(site: Site, device: string): Position | undefined {
  if (site.state.zone?.phase !== 'lining') return undefined;
  const mode = must(site.mode);
  const closes = (id: string) =>
    site.territory.devices[id]?.kind === 'derail' && entryPosition(mode, id) === 'normal';
  if (closes(device)) return 'normal';

  const { controlPoints } = must(site.zone);
  const ready =
    !site.unavailable(controlPoints) &&
    controlPoints.every((id) => site.zoneAt(id)?.epoch === site.state.zone?.epoch) &&
    zoneDevices(site).every((id) => !closes(id) || site.proved(id) === 'normal');
  return ready ? entryPosition(mode, device) : undefined;
}
