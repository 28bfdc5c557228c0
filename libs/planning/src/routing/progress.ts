// What the router remembers of one train: the routes that it has been given, and how far along them it is.
import type { Trip } from '@highball/contracts';
import type { DelayCause } from '../simulate/result';
import type { Hop } from './itinerary';
import type { Berth, Step } from './step';

/** Why a train is not given its next route. */
export interface Hold {
  cause: DelayCause;
  /** The trip that it waits for. */
  train?: string;
  /** The way is free, but some train could then not get out. */
  deadlock?: boolean;
}

export class Progress {
  hold: Hold | undefined;
  heldSinceMs: number | undefined;
  /** The router has nothing to do for it before then, unless it moves. */
  lookAtMs = 0;
  /** Since when a route that it was given has not shown as set. */
  unsetSinceMs: number | undefined;
  /** The routes that it has been given and has yet to enter. */
  ahead: Step[] = [];
  /** Nobody can tell where it will go, so the others must get by it where it is. */
  stays = false;
  private current: Step | undefined;
  private last: { hop: Hop; from: Berth | undefined } | undefined;
  private head: string | undefined;
  private sinceMs = 0;

  /** `berth` is where its routes end, and is absent once they lead out of the territory. */
  constructor(
    readonly trip: Trip,
    public berth: Berth | undefined,
  ) {}

  /** The tracks that it has yet to run over. */
  get tracks(): string[] {
    const here = this.current?.tracks ?? [];
    const rest = here.slice(Math.max(0, here.indexOf(this.head ?? '')));
    return [...rest, ...this.ahead.flatMap(({ tracks }) => tracks), ...(this.berth?.tracks ?? [])];
  }

  /** It has yet to run over a track of the hop, or its tail may still be on one. */
  isNear({ tracks }: Hop): boolean {
    return [...(this.current?.tracks ?? []), ...this.tracks].some((track) => tracks.includes(track));
  }

  /** False if its head has come onto a track that it was not given. */
  follow(head: string, sinceMs: number): boolean {
    if (head === this.head) return true;
    const isNew = this.head === undefined;
    const before = this.current?.tracks.indexOf(this.head ?? '') ?? -1;
    [this.head, this.sinceMs, this.lookAtMs] = [head, sinceMs, 0];
    // A train that has changed ends comes back over the same tracks, on its next route.
    if (this.current?.tracks.includes(head, before + 1)) return true;
    const index = this.ahead.findIndex(({ tracks }) => tracks.includes(head));
    if (index < 0) return isNew || (this.last?.from ?? this.berth)?.tracks.includes(head) === true;
    this.current = this.ahead[index];
    this.ahead = this.ahead.slice(index + 1);
    return true;
  }

  /** The soonest that it can be at the end of its routes. */
  reachesMs(nowMs: number): number {
    const passage = this.current?.flying;
    const enterS = passage?.tracks.find(({ track }) => track === this.head)?.enterS ?? 0;
    const hereMs = passage ? this.sinceMs + (passage.totalS - enterS) * 1000 : this.trip.entersMs;
    return this.ahead.reduce((atMs, { flying }) => atMs + flying.totalS * 1000, Math.max(nowMs, hereMs));
  }

  /** Takes up a train that has its routes already. */
  resume(current: Step | undefined, ahead: Step[], head: string, sinceMs: number): void {
    [this.current, this.ahead, this.head, this.sinceMs] = [current, ahead, head, sinceMs];
  }

  give(hop: Hop): void {
    this.last = { hop, from: this.berth };
    this.ahead.push(...hop.steps);
    this.berth = hop.berth;
    this.hold = this.heldSinceMs = this.unsetSinceMs = undefined;
  }

  /** Forgets the last hop, if every route of it is among these. */
  takeBack(unset: readonly Step[]): boolean {
    if (!this.last?.hop.steps.every((step) => unset.includes(step))) return false;
    this.ahead = this.ahead.slice(0, -this.last.hop.steps.length);
    this.berth = this.last.from;
    this.last = this.unsetSinceMs = undefined;
    return true;
  }
}
