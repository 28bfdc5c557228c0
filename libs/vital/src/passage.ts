// Follows a train over one leg from this control point's own circuits, so that it goes on through a lost link.
import { exitOf, knockDown, runTime, type LocalLeg } from './legs';
import { TIMER, type Site } from './site';
import { classOf, storedOn } from './stored';

export function followTrain(site: Site, leg: LocalLeg): void {
  if (leg.state.reached === 0) watchForEntry(site, leg);
  if (leg.state.reached === 0) return;
  watchProgress(site, leg);
  if (site.restarting) return;
  if (wasNoTrain(site, leg)) {
    Object.assign(leg.state, { reached: 0, released: 0, approach: 'empty' });
    runTime(site, leg.state);
    watchForEntry(site, leg);
  } else {
    releaseSections(site, leg);
  }
}

function watchForEntry(site: Site, { state, plan, claim }: LocalLeg): void {
  const approach = site.circuit(plan.approach);
  const inside = plan.tracks.slice(0, -1).some((track) => site.circuit(track) === 'occupied');
  // A train can cross a short circuit unseen, while it fails to shunt or the controller is dark.
  const crossed =
    state.approach === 'occupied' && approach === 'clear' && site.circuit(exitOf(plan)) !== 'clear';
  const plainBlock = plan.tracks.length === 1 && site.circuit(exitOf(plan)) === 'occupied';
  if (inside || crossed || plainBlock) {
    state.reached = crossed && !inside ? plan.tracks.length : 1;
    knockDown(site, state);
    if (state.index === 0 && classOf(claim)) claim.follows = storedOn(site.claims(), plan.approach)?.key;
  } else if (approach !== 'clearing') {
    state.approach = approach === 'occupied' ? 'occupied' : 'empty';
  }
}

function watchProgress(site: Site, { state, plan, claim }: LocalLeg): void {
  const farthest = plan.tracks.findLastIndex((track) => site.circuit(track) === 'occupied');
  state.reached = Math.max(state.reached, farthest + 1);

  const exit = exitOf(plan);
  if (!classOf(claim) && site.circuit(exit) !== 'clear' && !site.state.sentInto.includes(exit)) {
    site.state.sentInto = [...site.state.sentInto, exit].sort();
  }

  const approach = site.circuit(plan.approach);
  if (state.approach === 'empty' && approach === 'occupied') state.approach = 'occupied';
  if (state.approach === 'occupied' && approach === 'clear' && site.notClear(plan.tracks)) {
    state.approach = 'left';
    site.stop(TIMER.timeLocking(state));
  }
}

/**
 * Where no stored train stood on the approach, whatever occupies it may be a following train, and time
 * locking stands in for seeing it clear. Elsewhere it may be cars left behind, and nothing does.
 */
const releasesByTime = ({ state, claim }: LocalLeg) => state.index === 0 && claim.follows === undefined;

/** The occupancy has gone again, and no train went through. One that vanishes from the route keeps it locked. */
function wasNoTrain(site: Site, leg: LocalLeg): boolean {
  const { state, plan, claim, route } = leg;
  if (site.notClear(plan.tracks) || site.partyUnavailable(claim)) return false;
  const seenBeyond = (site.leg(claim, state.index + 1)?.reached ?? 0) > 0;
  const wentThrough = state.reached === plan.tracks.length && (releasesByTime(leg) || seenBeyond);
  if (state.approach !== 'left' && state.released === 0) return !wentThrough;

  // Several false occupancies can mimic a train. Then the real one turns out to be still behind the signal.
  const before = route.legs[state.index - 1];
  if (!before || !claim.tracks.includes(plan.approach)) return false;
  const notYetOnApproach = (site.leg(claim, state.index - 1)?.reached ?? 0) < before.tracks.length;
  return notYetOnApproach || (site.circuit(plan.approach) === 'occupied' && !seenBeyond);
}

/** Sectional release: a circuit frees its devices once the train has gone from it onto the next. */
function releaseSections(site: Site, leg: LocalLeg): void {
  const { state, plan } = leg;
  const nothingComing =
    state.approach === 'left' || (releasesByTime(leg) && !site.running(TIMER.timeLocking(state)));
  if (!nothingComing) return;
  for (const track of plan.tracks.slice(state.released, state.reached - 1)) {
    if (site.circuit(track) !== 'clear') return;
    state.released++;
  }
}
