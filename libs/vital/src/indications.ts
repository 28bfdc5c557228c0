// What a control point shows on the code line. Nothing vital depends on it.
import type { Aspect, Indications, SignalIndication, ZoneIndication } from '@highball/contracts';
import type { Territory } from '@highball/territory';
import { codesOn } from './cab/wayside';
import { unlocked } from './hand-switches';
import { localLegs, type LocalLeg } from './legs';
import { overdue } from './mode-change';
import { protectionsOf } from './protections';
import { ruleAgainst } from './rules';
import { aspects } from './signals';
import { must, otherWay, Site, TIMER } from './site';
import type { Claim, VitalState } from './state';
import { classOf } from './stored';
import { heldSections } from './traffic';

export function indicate(territory: Territory, state: VitalState, nowMs: number): Indications {
  const site = new Site(territory, { ...state, timers: { ...state.timers } }, nowMs);
  const granted = site.claims().filter(({ asking }) => !asking);
  const held = heldSections(site);
  const protections = protectionsOf(site);
  const blocked = (id: string) => state.blocks.includes(id);
  const shown: Indications = {
    tracks: {},
    devices: {},
    signals: {},
    zone: zoneIndication(site),
    protections: protections.length > 0 ? protections : undefined,
    linksDown: state.silent,
    restarting: site.restarting,
  };

  for (const id of site.plan.senses.filter((track) => site.ownerOf(track) === site.id)) {
    const holder = granted.find(({ tracks }) => tracks.includes(id));
    const traffic = held.find(({ tracks }) => tracks.includes(id))?.heading;
    const [lined, stored] = holder ? [site.courseOf(holder)?.heading, classOf(holder)] : [traffic];
    shown.tracks[id] = {
      occupied: state.occupied.includes(id),
      blocked: blocked(id),
      intrusion: state.intrusions.includes(id) || undefined,
      lined,
      stored,
      codes: codesOn(site, id),
    };
  }
  for (const [id, { called }] of Object.entries(state.devices)) {
    if (territory.devices[id]?.hand) {
      const asked = granted.some((claim) => claim === site.unlocking(id));
      const locked = !unlocked(site).includes(id);
      shown.devices[id] = {
        position: site.proved(id),
        called: asked ? 'reverse' : 'normal',
        locked,
        blocked: blocked(id),
      };
      continue;
    }
    const locked =
      site.restarting ||
      site.changing ||
      id in (site.mode?.holds ?? {}) ||
      granted.some(({ devices }) => id in devices) ||
      (site.notClear(must(territory.devices[id]).tracks) ??
        ruleAgainst(site, granted, id, otherWay(called))) !== undefined;
    shown.devices[id] = { position: site.proved(id), called, locked, blocked: blocked(id) };
  }
  const legs = localLegs(site);
  const lit = aspects(site, legs);
  for (const { id } of Object.values(territory.signals).filter(
    ({ controlPoint }) => controlPoint === site.id,
  )) {
    const leg = legs.findLast((candidate) => candidate.plan.entrance === id && candidate.state.reached === 0);
    const claim = granted.find((candidate) => site.routeOf(candidate)?.entrance === id);
    shown.signals[id] = signalIndication(site, id, lit[id] ?? 'stop', leg, claim);
  }
  return shown;
}

function signalIndication(
  site: Site,
  id: string,
  aspect: Aspect,
  leg?: LocalLeg,
  claim?: Claim,
): SignalIndication {
  const secondsLeft = (timer: string) => {
    const endsMs = site.state.timers[timer];
    return endsMs === undefined ? 0 : Math.max(1, Math.ceil((endsMs - site.nowMs) / 1000));
  };
  return {
    aspect,
    requested: leg?.state.signal === 'called',
    // While the cause that dropped a signal lasts, time frees nothing, and so is not shown.
    timeLeftS: leg?.state.signal === 'stop' ? secondsLeft(TIMER.timeLocking(leg.state)) : 0,
    exit: leg?.route.exit,
    holding: claim !== undefined,
    releaseLeftS: claim ? secondsLeft(TIMER.release(claim)) : 0,
    blocked: site.state.blocks.includes(id),
  };
}

function zoneIndication(site: Site): ZoneIndication | undefined {
  const mode = site.state.zone?.mode;
  if (mode === undefined) return undefined;
  return site.changing ? { requested: mode, overdue: overdue(site) } : { mode, overdue: false };
}
