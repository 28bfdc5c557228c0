// A permit once it is granted: one train may use it, and its locks outlast it for as long as that train needs them.
import { unlined } from './permits';
import { isNamed, type Name } from './protections';
import { handshakeLacking } from './signals';
import { must, TIMER, type Site } from './site';
import type { Claim, Driven, PermitPurpose } from './state';
import { wayOf } from './traffic';

type PermitClaim = Claim & { purpose: PermitPurpose };

const permitsAt = ({ state }: Site): PermitClaim[] =>
  state.claims.filter((claim): claim is PermitClaim => claim.purpose.type === 'permit');

const granted = (site: Site): PermitClaim[] => permitsAt(site).filter(({ asking }) => !asking);

const approachOf = ({ territory }: Site, { purpose }: PermitClaim): string =>
  must(territory.signals[purpose.target]).approach;

/** The circuits short of its exit that are not clear. On the exit, the occupancy itself protects the train. */
const fouled = (site: Site, { tracks }: PermitClaim): string[] =>
  tracks.slice(0, -1).filter((track) => site.circuit(track) !== 'clear');

export function followPermits(site: Site): void {
  for (const claim of granted(site)) {
    const { purpose, tracks } = claim;
    const shunted = purpose.shunted.filter((track) => site.circuit(track) !== 'clear');
    const telltale = tracks.find((track) => !shunted.includes(track));
    const passed =
      site.circuit(approachOf(site, claim)) === 'clear' ||
      (telltale !== undefined && site.circuit(telltale) === 'occupied');
    claim.purpose = { ...purpose, shunted, spent: purpose.spent ?? (passed || undefined) };
    // Nothing is to be called on against this train afterwards.
    site.noteSent(purpose.exit, must(site.courseOf(claim)).heading);

    const needed =
      !purpose.lifted ||
      site.running(TIMER.release(claim)) ||
      site.partyUnavailable(claim) !== undefined ||
      fouled(site, claim).some((track) => !shunted.includes(track));
    if (!needed) site.state.claims = site.state.claims.filter((other) => other !== claim);
  }
}

/** Its train may be moving off already, or be hidden in a failed circuit, so time runs as it does for a route. */
function runTime(site: Site, claim: PermitClaim): void {
  const { timeLockingS, releaseS } = site.territory.timing;
  if (fouled(site, claim).some((track) => claim.purpose.shunted.includes(track)))
    site.start(TIMER.release(claim), Math.max(timeLockingS, releaseS));
  else if (site.circuit(approachOf(site, claim)) !== 'clear') site.start(TIMER.release(claim), timeLockingS);
}

/** One that is still being asked for is called off. */
export function liftPermit(site: Site, name: Name): void {
  for (const claim of permitsAt(site).filter(({ purpose }) => isNamed(purpose, name) && !purpose.lifted)) {
    if (claim.asking) {
      site.stop(TIMER.asking(claim));
    } else {
      claim.purpose = { ...claim.purpose, lifted: true };
      runTime(site, claim);
    }
  }
}

/** A timed release of a lifted permit, past a circuit that has failed since. True if there is one that needs it. */
export function releasePermit(site: Site, signal: string): boolean {
  const stuck = granted(site).filter(
    (claim) =>
      claim.purpose.lifted &&
      claim.purpose.target === signal &&
      fouled(site, claim).some((track) => !claim.purpose.shunted.includes(track)),
  );
  for (const claim of stuck) {
    claim.purpose = { ...claim.purpose, shunted: fouled(site, claim) };
    site.start(TIMER.release(claim), site.territory.timing.releaseS);
  }
  return stuck.length > 0;
}

export function permitsInForce(site: Site): Driven['permits'] {
  let permits: Driven['permits'];
  for (const claim of granted(site).filter(({ purpose }) => !purpose.spent && !purpose.lifted)) {
    const { target, number } = claim.purpose;
    const way = wayOf(site, claim);
    const withdrawn =
      site.partyUnavailable(claim) ??
      site.blocked([target, ...way]) ??
      site.open(way) ??
      unlined(site, claim.devices) ??
      handshakeLacking(site, must(site.courseOf(claim)).legs);
    if (withdrawn === undefined) (permits ??= {})[target] = number;
  }
  return permits;
}
