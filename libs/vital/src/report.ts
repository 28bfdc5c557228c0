import type { Positions, Territory } from '@highball/territory';
import { inUse } from './mode-change';
import { clearAtSpeed } from './signals';
import { Site, TIMER } from './site';
import type { Claim, Report, VitalState } from './state';

/** What a control point tells each of its peers. A peer hears only of the claims in which it has a part. */
export function reportsOf(territory: Territory, state: VitalState): Record<string, Report> {
  const site = new Site(territory, state, 0);
  const proved: Positions = {};
  for (const [id, device] of Object.entries(state.devices)) if (device.proved) proved[id] = device.called;
  const circuits: Report['circuits'] = {};
  for (const track of site.plan.senses) {
    const circuit = site.circuit(track);
    if (circuit !== 'clear' && site.ownerOf(track) === site.id) circuits[track] = circuit;
  }
  const common = {
    clear: clearAtSpeed(site),
    proved,
    circuits,
    intrusions: state.intrusions,
    sentInto: state.sentInto,
    traffic: state.traffic,
    objections: state.objections,
    blocks: state.blocks,
    protections: state.protections,
    zone: state.zone,
    cab: state.cab && { codes: state.cab.codes, entries: state.cab.entries },
    inUse:
      site.zone &&
      inUse(
        site,
        state.claims.filter(({ purpose }) => purpose.type !== 'route' || !purpose.class),
      ),
    restarting: site.restarting,
  };
  const all = site.claims();
  const legs = state.legs.map((leg) => ({ ...leg, timing: site.running(TIMER.timeLocking(leg)) }));

  const reportTo = (peer: string): Report => {
    const shared = all.filter(({ origin, parties }) => origin === peer || parties.includes(peer));
    const isOwn = ({ origin }: Claim) => origin === site.id;
    return {
      claims: shared.filter(isOwn),
      holds: shared.filter((claim) => !isOwn(claim)).map(({ key }) => key),
      legs: legs.filter((leg) => shared.some(({ key }) => key === leg.claim)),
      ...common,
    };
  };
  return Object.fromEntries(site.plan.peers.map((peer) => [peer, reportTo(peer)]));
}
