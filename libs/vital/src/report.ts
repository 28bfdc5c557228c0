import type { Territory } from '@highball/territory';
import { Site, TIMER } from './site';
import type { Report, VitalState } from './state';

export function reportOf(territory: Territory, state: VitalState): Report {
  const site = new Site(territory, state, 0);
  const report: Report = {
    claims: state.claims,
    holds: Object.values(state.heard).flatMap(({ claims }) => claims.map(({ key }) => key)),
    legs: state.legs.map((leg) => ({ ...leg, timing: site.running(TIMER.timeLocking(leg)) })),
    proved: {},
    circuits: {},
    blocks: state.blocks,
    zone: state.zone,
    restarting: site.restarting,
  };
  for (const [id, { called, proved }] of Object.entries(state.devices))
    if (proved) report.proved[id] = called;
  for (const track of site.plan.senses) {
    const circuit = site.circuit(track);
    if (circuit !== 'clear' && site.ownerOf(track) === site.id) report.circuits[track] = circuit;
  }
  return report;
}
