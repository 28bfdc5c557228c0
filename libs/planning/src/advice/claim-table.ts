// Who has each track and device, and when.
import { contend, startAgainst, type Claim } from './claims';
import type { Runner } from './runners';

export interface Held extends Claim {
  by: Runner;
  /** The train is there, or has its route. */
  given: boolean;
}

export class ClaimTable {
  private readonly byObject = new Map<string, Held[]>();

  constructor(private readonly spareS: number) {}

  add(by: Runner, claims: readonly Claim[], given = false): void {
    for (const claim of claims) {
      const held = this.byObject.get(claim.object) ?? [];
      held.push({ ...claim, by, given });
      this.byObject.set(claim.object, held);
    }
  }

  on(object: string, asker: Runner): Held[] {
    return (this.byObject.get(object) ?? []).filter(({ by }) => by !== asker);
  }

  /** What is in the way of claims that count from `startS`, and the start that would be clear of it. */
  clash(asker: Runner, claims: readonly Claim[], startS: number): { held: Held; clearS: number } | undefined {
    let worst: { held: Held; clearS: number } | undefined;
    for (const ours of claims)
      for (const held of this.byObject.get(ours.object) ?? []) {
        if (held.by === asker || !contend(ours, held)) continue;
        const spareS = this.spareBetween(asker, held);
        const clearS = held.toS + spareS - startAgainst(ours, held);
        const overlaps = startS < clearS && startAgainst(held, ours) - spareS < startS + ours.toS;
        if (overlaps && clearS > (worst?.clearS ?? -Infinity)) worst = { held, clearS };
      }
    return worst;
  }

  /** The first train to need the tracks on which another stands. One that has only been let follow it can wait. */
  nextOn(asker: Runner, tracks: readonly string[], fromS: number): { held: Held; atS: number } | undefined {
    return tracks
      .flatMap((track) => this.on(track, asker))
      .filter(({ toS, given, heading }) => toS > fromS && !(given && heading === asker.heading))
      .map((held) => ({ held, atS: held.heading === asker.heading ? held.followedFromS : held.fromS }))
      .sort((a, b) => a.atS - b.atS)[0];
  }

  private spareBetween(asker: Runner, { by, given }: Held): number {
    return asker.parked && !given && by.consist.class === 'passenger' ? this.spareS : 0;
  }
}
