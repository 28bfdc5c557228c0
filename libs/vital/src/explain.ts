// Why a signal will not clear, for a maintainer. It changes nothing, and nothing vital depends on it.
import type { Refusal } from '@highball/contracts';
import type { Positions, Territory } from '@highball/territory';
import { isRefusal } from './conflicts';
import { localLegs } from './legs';
import { planRoute } from './plan-route';
import { hindrance } from './signals';
import { Site } from './site';
import type { VitalState } from './state';

export interface Explanation {
  /** `free`: nothing is in the way, and it has only to be asked for. `waiting`: it has been granted. */
  status: 'clear' | 'waiting' | 'free' | 'hindered';
  refusal?: Refusal;
  /** The devices that are not proved where the route needs them. */
  unproved: Positions;
}

export function explain(
  territory: Territory,
  state: VitalState,
  entrance: string,
  exit: string,
): Explanation {
  const site = new Site(territory, { ...state, timers: { ...state.timers } }, 0);
  const unprovedOf = (devices: Positions) =>
    Object.fromEntries(Object.entries(devices).filter(([id, position]) => site.proved(id) !== position));

  const leg = localLegs(site).find(
    (set) => set.state.entrance === entrance && set.state.reached === 0 && set.route.exit === exit,
  );
  if (leg) {
    const refusal = hindrance(site, leg);
    const status = ({ clear: 'clear', called: 'waiting', held: 'free', stop: 'free' } as const)[
      leg.state.signal
    ];
    return { status: refusal ? 'hindered' : status, refusal, unproved: unprovedOf(leg.claim.devices) };
  }
  const plan = planRoute(site, site.claims(), { type: 'route', entrance, exit });
  return isRefusal(plan)
    ? { status: 'hindered', refusal: plan, unproved: {} }
    : { status: 'free', unproved: unprovedOf(plan.devices) };
}
