import { explainRefusal, type RefusalName, type Verdict } from '@highball/contracts';
import { get, type Route, type Territory } from '@highball/territory';
import { holds } from '../desks/authority';
import { deskOf } from '../desks/handover';
import { changedIds } from '../changes';
import type { Picture } from '../picture';
import { signalIn, trackIn, zoneAt } from '../reading';
import type { Moment } from '../stopwatch';
import { awaitedSignal, isFree } from './free';
import { blockOn, isSet, protectionBeyond } from './paths';

/** Waiting mends none of these. */
const FINAL: RefusalName[] = [
  'no-route',
  'no-control',
  'not-in-mode',
  'held-by-mode',
  'blocked',
  'protected',
  'local-control',
  'restarting',
];
/** These pass by themselves, or may have passed by the time of the answer, with nothing more to show for it. */
const PASSING: RefusalName[] = ['track-just-cleared', 'request-in-hand', 'no-answer', 'expired', 'handshake'];
const MAX_PASSING_TRIES = 3;
/** The obstacle that the field names may not be what changes, so any change earns a try after this long. */
const RETRY_MS = 30_000;
const MIN_RETRY_REAL_MS = 250;

/** A fleeted or stacked route: when to ask the field for it, and when to give it up. */
export class StandingOrder {
  private readonly controlPoints: string[];
  private readonly deskId: string | undefined;
  private readonly modes: [zone: string, state: string | undefined][];
  /** When the way was first seen to be free; undefined while it is not. */
  private freeMs: number | undefined = -Infinity;
  private refused: (Moment & { verdict: Verdict; objects: Picture['objects']; tries: number }) | undefined;
  /** A fleet waits for its train before it may ask again. */
  private awaited: { approached: boolean; droppedRealMs?: number } | undefined;

  /** `routes` are the ways to make it, with the one that is shown first. */
  constructor(
    private readonly territory: Territory,
    picture: Picture,
    readonly user: string,
    private readonly routes: Route[],
  ) {
    this.controlPoints = this.route.legs.map(({ controlPoint }) => controlPoint);
    this.deskId = deskOf(picture, get(this.controlPoints, 0))?.deskId;
    this.modes = this.controlPoints
      .flatMap((id) => zoneAt(territory, id) ?? [])
      .map(({ id }) => [id, picture.objects[id]?.state]);
  }

  get route(): Route {
    return get(this.routes, 0);
  }

  /** Why it must never be sent again, if so. */
  lapse(picture: Picture): string | undefined {
    const first = get(this.controlPoints, 0);
    if (!holds(picture, this.user, first) || deskOf(picture, first)?.deskId !== this.deskId) {
      return 'The desk has changed hands.';
    }
    for (const id of this.controlPoints) {
      const status = picture.controlPoints[id];
      if (status?.local) return `${id} is under local control.`;
      if (status?.codeLine !== 'up') return `The code line to ${id} is down.`;
      if (status.restarting) return `${id} has restarted.`;
    }
    const changed = this.modes.find(
      ([zone, state]) => state === 'changing' || picture.objects[zone]?.state !== state,
    );
    if (changed) return `${changed[0]} has begun a mode change.`;
    const block = blockOn(picture, this.route) ?? protectionBeyond(this.territory, picture, this.route);
    return block && explainRefusal(block);
  }

  /** The field has taken it, and it is to be asked for again only behind a train. */
  awaitTrain(): void {
    this.awaited = { approached: false };
    this.refused = undefined;
  }

  /** Gives a reason to end a fleet whose signal was put to Stop by anything but a train. */
  watchSignal(picture: Picture, { realMs }: Moment, settleMs: number): string | undefined {
    const { awaited, route } = this;
    if (!awaited) return undefined;
    const occupied = (id: string) => trackIn(picture, id)?.state === 'occupied';
    const { approach, tracks } = get(route.legs, 0);
    if (isSet(picture, route)) {
      this.awaited = { approached: occupied(approach) };
      return undefined;
    }
    const timing = signalIn(picture, route.entrance)?.state === 'time';
    if (!timing && (tracks.some(occupied) || (awaited.approached && !occupied(approach)))) {
      this.awaited = undefined;
      return undefined;
    }
    awaited.droppedRealMs ??= realMs;
    const held = timing || realMs - awaited.droppedRealMs >= settleMs;
    return held ? `${route.entrance} went to Stop with no train past it.` : undefined;
  }

  isDue(picture: Picture, { nowMs, realMs }: Moment): boolean {
    if (this.awaited || !this.routes.some((route) => isFree(this.territory, picture, route))) {
      this.freeMs = undefined;
      return false;
    }
    // The field counts a circuit as clear only once a loss of shunt is ruled out.
    const pauseMs = (this.territory.timing.shuntLossS + 1) * 1000;
    // If the clock has stepped back, each wait starts again.
    this.freeMs = Math.min(this.freeMs ?? nowMs, nowMs);
    if (this.refused) this.refused.nowMs = Math.min(this.refused.nowMs, nowMs);
    if (nowMs - this.freeMs < pauseMs) return false;
    if (!this.refused) return true;

    const { verdict, objects, tries } = this.refused;
    // The first refusal has told the other desk. There is no more to ask until its signal clears.
    if (verdict.refusal === 'handshake' && awaitedSignal(this.territory, picture, this.route)) return false;
    const waitedMs = nowMs - this.refused.nowMs;
    if (waitedMs < pauseMs || realMs - this.refused.realMs < MIN_RETRY_REAL_MS) return false;
    if (tries <= MAX_PASSING_TRIES && PASSING.some((name) => name === verdict.refusal)) return true;
    const differs = (id: string) => JSON.stringify(objects[id]) !== JSON.stringify(picture.objects[id]);
    return (
      (verdict.obstacles ?? []).some(differs) ||
      (waitedMs >= RETRY_MS && changedIds(objects, picture.objects).some(differs))
    );
  }

  /** Gives a reason to give it up, if the answer is one. */
  notTaken(verdict: Verdict, picture: Picture, moment: Moment): string | undefined {
    if (verdict.refusal === 'withdrawn') return undefined;
    // An unconfirmed control may have acted, and is never sent twice.
    if (verdict.outcome === 'unconfirmed' || FINAL.some((name) => name === verdict.refusal))
      return verdict.reason;
    const tries = this.refused?.verdict.refusal === verdict.refusal ? (this.refused?.tries ?? 0) + 1 : 1;
    this.refused = { ...moment, verdict, objects: picture.objects, tries };
    return undefined;
  }
}
