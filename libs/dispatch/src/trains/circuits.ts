import type { Territory, Track } from '@highball/territory';
import type { Picture } from '../picture';
import { trackIn } from '../reading';

export interface Circuit {
  readonly track: Track;
  /** Undefined while it is stale. */
  shows?: string | undefined;
  /** It has been occupied with no train to account for it in every look from that time up to this one. */
  unexplained?: { sinceRealMs: number; look: number };
}

/** What each track circuit shows, kept from look to look. */
export class Circuits {
  /** In the territory's order. */
  readonly all: readonly Circuit[];
  private readonly byId: Map<string, Circuit>;
  private readonly stale = new Set<Circuit>();
  private looks = 0;

  constructor({ tracks }: Territory) {
    this.all = Object.values(tracks).map((track) => ({ track, shows: undefined }));
    this.byId = new Map(this.all.map((circuit) => [circuit.track.id, circuit]));
    for (const circuit of this.all) this.stale.add(circuit);
  }

  /** Begins a look. */
  observe(picture: Picture, changed: readonly string[]): void {
    this.looks += 1;
    for (const id of changed) {
      const [circuit, status] = [this.byId.get(id), trackIn(picture, id)];
      if (!circuit) continue;
      circuit.shows = status?.stale === false ? status.state : undefined;
      if (circuit.shows === undefined) this.stale.add(circuit);
      else this.stale.delete(circuit);
    }
  }

  get allHeard(): boolean {
    return this.stale.size === 0;
  }

  has(track: string): boolean {
    return this.byId.has(track);
  }

  shows(track: string): string | undefined {
    return this.byId.get(track)?.shows;
  }

  /** Notes that it is unexplained in this look, and says for how long it has been. */
  unexplainedForMs(circuit: Circuit, realMs: number): number {
    const run = (circuit.unexplained ??= { sinceRealMs: realMs, look: this.looks });
    if (run.look < this.looks - 1) run.sinceRealMs = realMs;
    run.look = this.looks;
    return realMs - run.sinceRealMs;
  }
}
