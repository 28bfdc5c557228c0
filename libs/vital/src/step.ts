import type { Territory } from '@highball/territory';
import { settleAsking } from './asking';
import { feedCodes } from './cab/wayside';
import { obey } from './controls';
import { drives, lineDevices } from './devices';
import { unlocked } from './hand-switches';
import { localLegs } from './legs';
import { advanceModeChange } from './mode-change';
import { raiseObjections } from './objections';
import { followTrain } from './passage';
import { followPermits, permitsInForce } from './permitted-train';
import { releaseRoutes } from './release';
import { aspects, controlSignal } from './signals';
import { Site, TIMER } from './site';
import type { Inputs, Outputs, VitalState } from './state';
import { holdTraffic } from './traffic';

/**
 * One scan of one control point. It is pure: the same arguments give the same result, and none is changed.
 * The outputs are safe after every scan; scanning again while the state still changes only gets more done.
 */
export function step(
  territory: Territory,
  previous: VitalState,
  inputs: Inputs,
  nowMs: number,
): { state: VitalState; outputs: Outputs } {
  const site = new Site(territory, copyAt(previous, nowMs), nowMs);
  takeInputs(site, inputs);
  advanceModeChange(site);
  for (const leg of localLegs(site)) followTrain(site, leg);

  const answers = inputs.requests.flatMap((request) => {
    const answer = obey(site, request);
    return answer ? [{ ticket: request.ticket, answer }] : [];
  });
  answers.push(...settleAsking(site));
  holdTraffic(site);
  followPermits(site);
  releaseRoutes(site);
  raiseObjections(site);

  const legs = localLegs(site);
  lineDevices(site);
  // Signals come last, so that they answer to everything else that this scan did.
  for (const leg of legs) controlSignal(site, leg);
  feedCodes(site, legs);

  const { state } = site;
  return {
    state,
    outputs: {
      aspects: aspects(site, legs),
      drives: drives(site),
      unlocked: unlocked(site),
      permits: permitsInForce(site),
      codes: state.cab?.codes,
      answers,
    },
  };
}

/** A copy to work on, without the timers that have run out. Lists are replaced, never changed in place. */
function copyAt(state: VitalState, nowMs: number): VitalState {
  return {
    ...state,
    claims: state.claims.map((claim) => ({ ...claim })),
    legs: state.legs.map((leg) => ({ ...leg })),
    devices: { ...state.devices },
    zone: state.zone && { ...state.zone },
    heard: { ...state.heard },
    timers: Object.fromEntries(Object.entries(state.timers).filter(([, endsMs]) => endsMs > nowMs)),
  };
}

function takeInputs(site: Site, { occupied, intrusions, detected, peers }: Inputs): void {
  const { state, plan } = site;
  state.silent = plan.peers.filter((id) => !(id in peers));
  for (const id of plan.peers) if (peers[id]) state.heard[id] = peers[id];

  for (const track of plan.senses) {
    if (occupied.includes(track)) site.stop(TIMER.shunt(track));
    // The extra millisecond makes it "more than": a loss of exactly this long must release nothing.
    else if (state.occupied.includes(track))
      site.start(TIMER.shunt(track), site.territory.timing.shuntLossS + 0.001);
  }
  state.occupied = plan.senses.filter((track) => occupied.includes(track));
  state.intrusions = plan.senses.filter((track) => intrusions.includes(track));
  state.sentInto = state.sentInto.filter(({ track }) => site.circuit(track) !== 'clear');

  for (const [id, device] of Object.entries(state.devices)) {
    const called = site.territory.devices[id]?.hand ? (detected[id] ?? device.called) : device.called;
    state.devices[id] = { ...device, called, proved: detected[id] === called };
  }
}
