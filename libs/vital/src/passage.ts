// Follows a train over one leg from this control point's own circuits, so that it goes on through a lost link.
import { isCallOn } from './conflicts';
import { exitOf, knockDown, runTime, type LocalLeg } from './legs';
import { TIMER, type Site } from './site';
import { classOf, storedOn } from './stored';

export function followTrain(site: Site, leg: LocalLeg): void {
  if (leg.state.reached === 0) watchForEntry(site, leg);
  if (leg.state.reached === 0) return;
  watchRoute(site, leg);
  watchApproach(site, leg);
  if (site.restarting) return;
  if (wasNoTrain(site, leg)) {
    Object.assign(leg.state, { reached: 0, released: 0, seen: [], approach: 'empty' });
    runTime(site, leg.state);
    watchForEntry(site, leg);
  } else {
    releaseSections(site, leg);
  }
}

const timing = (site: Site, { state }: LocalLeg) => site.running(TIMER.timeLocking(state));

const seenThroughout = ({ state, plan }: LocalLeg) => state.seen.length === plan.tracks.length;

function watchForEntry(site: Site, leg: LocalLeg): void {
  const { state, plan, claim } = leg;
  const approach = site.circuit(plan.approach);
  if (approach === 'occupied') state.approach = 'occupied';
  else if (approach === 'clear' && state.approach === 'occupied') {
    state.approach = state.signal === 'clear' || timing(site, leg) ? 'vacated' : 'empty';
  }

  const inside = plan.tracks.length > 1 ? plan.tracks.slice(0, -1) : plan.tracks;
  const entered = inside.some((track) => site.circuit(track) === 'occupied');
  if (!entered && !crossedUnseen(site, leg)) return;
  state.reached = 1;
  knockDown(site, state);
  if (state.approach === 'vacated') state.approach = 'empty';
  if (state.index === 0 && classOf(claim)) claim.follows = storedOn(site.claims(), plan.approach)?.key;
  if (entered) return;
  // It is only inferred, and the train may in truth be still to come: nothing releases before time has run.
  state.seen = plan.tracks;
  runTime(site, state);
}

/**
 * A train can cross a short circuit unseen, while it fails to shunt or the controller is dark. An exit that
 * something else can occupy proves nothing, and a stored train is never taken to have left on such evidence.
 */
function crossedUnseen(site: Site, { state, plan, claim }: LocalLeg): boolean {
  const exit = exitOf(plan);
  const leavesZone = classOf(claim) !== undefined && !site.isInZone(exit);
  return state.approach === 'vacated' && site.circuit(exit) === 'occupied' && !leavesZone && !isCallOn(claim);
}

function watchRoute(site: Site, { state, plan, claim, route }: LocalLeg): void {
  // A train that has gone past the next signal has been on the exit, whether or not that showed it.
  const wentOn = state.approach === 'left' && site.leg(claim, state.index + 1)?.approach === 'left';
  const exit = exitOf(plan);
  state.seen = plan.tracks.filter(
    (track) => state.seen.includes(track) || site.circuit(track) === 'occupied' || (track === exit && wentOn),
  );
  state.reached = Math.max(state.reached, plan.tracks.indexOf(state.seen.at(-1) ?? '') + 1);

  if (!classOf(claim) || !site.isInZone(exit)) site.noteSent(exit, route.heading);
}

function watchApproach(site: Site, leg: LocalLeg): void {
  const { state, plan } = leg;
  const approach = site.circuit(plan.approach);
  if (state.approach === 'empty' && approach === 'occupied') state.approach = 'occupied';
  if (approach !== 'clear' || state.approach === 'left') return;
  const seenToGo = state.approach === 'occupied' && site.notClear(plan.tracks) !== undefined;
  // A fault on the approach can hide that moment. The rest of the route, and time, then vouch for it.
  if (seenToGo || (seenThroughout(leg) && !timing(site, leg))) {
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
  const stillThere = site.circuit(plan.approach) !== 'clear' && !seenBeyond;
  if (state.approach !== 'left' && state.released === 0)
    return !seenThroughout(leg) || (stillThere && !releasesByTime(leg));

  // Several false occupancies can mimic a train. Then the real one turns out to be still behind the signal.
  const before = route.legs[state.index - 1];
  if (!before || seenBeyond || !claim.tracks.includes(plan.approach)) return false;
  return (
    (site.leg(claim, state.index - 1)?.reached ?? 0) < before.tracks.length ||
    site.circuit(plan.approach) === 'occupied'
  );
}

/** Sectional release: a circuit frees its devices once the train has gone from it onto the next. */
function releaseSections(site: Site, leg: LocalLeg): void {
  const { state, plan } = leg;
  const timeHasRun = releasesByTime(leg) && seenThroughout(leg) && !timing(site, leg);
  if (state.approach !== 'left' && !timeHasRun) return;
  for (const track of plan.tracks.slice(state.released, state.reached - 1)) {
    if (site.circuit(track) !== 'clear') return;
    state.released++;
  }
}
