// The two ways in which a control point comes to life.
import type { Territory } from '@highball/territory';
import { timeUnlock } from './hand-switches';
import { exitOf, isWanted, localLegs, runTime } from './legs';
import { reportsOf } from './report';
import { must, Site, TIMER } from './site';
import type { VitalState } from './state';
import { classOf } from './stored';

/**
 * For a new simulated railroad only: links up, no locks, and the devices as the mode is entered.
 * `modes` gives a mode for each zone that is not to start in its first.
 */
export function settledState(
  territory: Territory,
  controlPoint: string,
  modes: Record<string, string> = {},
): VitalState {
  const state = bareState(territory, controlPoint, modes);
  for (const peer of must(territory.controlPoints[controlPoint]).peers) {
    state.heard[peer] = must(reportsOf(territory, bareState(territory, peer, modes))[controlPoint]);
  }
  return state;
}

function bareState(territory: Territory, controlPoint: string, modes: Record<string, string>): VitalState {
  const zone = territory.zones[must(territory.controlPoints[controlPoint]).zone ?? ''];
  const mode = zone && must(zone.modes.find(({ id }) => id === (modes[zone.id] ?? id)));
  const state: VitalState = {
    controlPoint,
    serial: 0,
    claims: [],
    legs: [],
    devices: {},
    occupied: [],
    intrusions: [],
    sentInto: [],
    traffic: [],
    blocks: [],
    zone: mode && { epoch: 0, mode: mode.id, from: mode.id, phase: 'agreed' },
    heard: {},
    silent: [],
    timers: {},
  };
  for (const { id } of Object.values(territory.devices).filter(
    (device) => device.controlPoint === controlPoint,
  )) {
    state.devices[id] = { called: mode?.holds[id] ?? 'normal', proved: true, closesWhenFree: false };
  }
  return state;
}

/**
 * After a restart every signal is at Stop and every lock is held until time locking has run. The mode,
 * the blocks and the stored trains stand. What trains did meanwhile is not known, so it assumes the worst.
 */
export function restartedState(territory: Territory, saved: VitalState, nowMs: number): VitalState {
  const site = new Site(
    territory,
    { ...(JSON.parse(JSON.stringify(saved)) as VitalState), timers: {} },
    nowMs,
  );
  const { state, plan } = site;
  const { timing } = territory;
  state.claims = state.claims
    .filter(({ asking }) => !asking)
    .map((claim) => ({ ...claim, releasing: undefined }));
  state.silent = [...plan.peers];
  state.occupied = [];
  delete state.cab;
  site.start(TIMER.wake, timing.timeLockingS);
  for (const track of plan.senses) site.start(TIMER.shunt(track), timing.shuntLossS + 0.001);
  if (site.changing) site.start(TIMER.modeChange, timing.modeChangeS);
  for (const claim of state.claims) timeUnlock(site, claim);
  for (const claim of state.claims.filter(({ purpose }) => purpose.type === 'permit'))
    if (TIMER.release(claim) in saved.timers) site.start(TIMER.release(claim), timing.releaseS);

  for (const { state: leg, plan: legPlan, claim } of localLegs(site)) {
    const stored = classOf(claim) !== undefined;
    // Whatever is now on the exit may have come past the signal, unless it can have come from outside.
    if (stored && leg.reached === 0 && site.isInZone(exitOf(legPlan))) leg.approach = 'occupied';
    // A train that is not stored may have gone right through. Time and clear track then free its route.
    if (!stored && leg.reached > 0) leg.seen = legPlan.tracks;
    if (isWanted(leg) || TIMER.timeLocking(leg) in saved.timers) {
      leg.signal = 'held';
      runTime(site, leg);
    }
  }
  return state;
}
