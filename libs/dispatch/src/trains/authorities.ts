import { find, get, type Leg, type Territory } from '@highball/territory';
import { allProtections, protectionsOn } from '../directives/held';
import type { Picture } from '../picture';
import { signalIn, trackIn } from '../reading';
import type { Legs } from './legs';
import type { Lookout } from './lookout';

interface Authority {
  leg: Leg;
  /** False if the signal was only seen to be called for. */
  cleared: boolean;
  /** The number of the directive that lets one train pass it at Stop. */
  permit?: number;
  /** The track before a permitted signal has cleared. The signal itself shows no change as its train passes. */
  left?: boolean;
}

/** Remembers where each signal led, because it is back at Stop by the time that its train is seen past it. */
export class Authorities {
  private readonly standing = new Map<string, Authority>();
  private readonly dropped = new Map<string, Authority & { realMs: number }>();
  /** By signal, the permit that a train has used. The field holds it until it is released. */
  private readonly spent = new Map<string, number>();
  /** The signals that are not simply at Stop. The others are looked at only when they change. */
  private readonly lively = new Set<string>();
  private controlPoints: Picture['controlPoints'] | undefined;

  constructor(
    private readonly territory: Territory,
    private readonly legs: Legs,
    private readonly keepMs: number,
    private readonly lookout: Pick<Lookout, 'changed' | 'stir'>,
  ) {}

  observe(picture: Picture, changed: readonly string[], realMs: number): void {
    for (const [id, dropped] of this.dropped) {
      if (realMs - dropped.realMs <= this.keepMs) continue;
      this.dropped.delete(id);
      this.lookout.changed(id);
    }
    const protections = picture.controlPoints === this.controlPoints ? [] : allProtections(picture);
    this.controlPoints = picture.controlPoints;
    for (const id of [...changed, ...protections.map(({ target }) => target)])
      if (find(this.territory.signals, id)) this.lively.add(id);
    for (const id of this.lively) {
      const before = this.legAt(id);
      if (!this.follow(picture, id, realMs)) this.lively.delete(id);
      if (this.legAt(id) === before) this.lookout.stir(id);
      else this.lookout.changed(id);
    }
  }

  /** False if nothing more can come of the signal until it changes. */
  private follow(picture: Picture, id: string, realMs: number): boolean {
    const signal = signalIn(picture, id);
    if (!signal || signal.stale) return false;
    const before = this.standing.get(id);
    const permitted = this.permitAt(picture, id);
    if (permitted) {
      this.dropped.delete(id);
      this.standing.set(id, permitted);
    } else if (signal.state === 'time') {
      this.standing.delete(id);
    } else if (signal.state === 'clear' || signal.requested) {
      const { approach, governs } = get(this.territory.signals, id);
      const leg = this.legs.byLie(picture, approach, governs).find(({ entrance }) => entrance === id);
      if (leg) this.standing.set(id, { leg, cleared: signal.state === 'clear' });
      return true;
    } else if (before) {
      this.standing.delete(id);
      this.dropped.set(id, { ...before, realMs });
    }
    return protectionsOn(picture, id).length > 0;
  }

  legAt(signal: string): Leg | undefined {
    return (this.dropped.get(signal) ?? this.standing.get(signal))?.leg;
  }

  /** With `coarse` polls a signal may clear and drop unseen, so a route that was set for it is enough. */
  allows(picture: Picture, leg: Leg, coarse: boolean): boolean {
    const authority = this.dropped.get(leg.entrance) ?? this.standing.get(leg.entrance);
    if (authority) return authority.leg === leg && (authority.cleared || coarse);
    return (
      coarse &&
      signalIn(picture, leg.entrance)?.state === 'stop' &&
      this.legs.against(picture, leg) === 0 &&
      this.wasSet(picture, leg)
    );
  }

  hasDropped(signal: string): boolean {
    return this.dropped.has(signal) || this.standing.get(signal)?.left === true;
  }

  /** A signal into this track has dropped, and no train has yet been found past it. */
  awaitsTrainOn(track: string): boolean {
    return [...this.dropped.values()].some(({ leg }) => leg.tracks.includes(track));
  }

  use(signal: string): void {
    const permit = this.standing.get(signal)?.permit;
    if (permit !== undefined) this.spent.set(signal, permit);
    if (!this.dropped.delete(signal)) this.standing.delete(signal);
    this.lookout.changed(signal);
  }

  /** One that no directive explains excuses nothing. */
  private permitAt(picture: Picture, signal: string): Authority | undefined {
    const held = protectionsOn(picture, signal).find(({ type }) => type === 'permit');
    if (held?.type !== 'permit' || this.spent.get(signal) === held.number) return undefined;
    if (!picture.directives[held.number]?.placed) return undefined;
    const { approach, governs } = get(this.territory.signals, signal);
    const leg = this.legs
      .byLie(picture, approach, governs)
      .find(({ entrance, tracks }) => entrance === signal && tracks.at(-1) === held.exit);
    return (
      leg && { leg, cleared: true, permit: held.number, left: trackIn(picture, approach)?.state === 'clear' }
    );
  }

  /** Whether what is lined beyond a signal was lined from it. */
  private wasSet(picture: Picture, leg: Leg): boolean {
    const { signals, tracks, sections, headings } = this.territory;
    const { governs, automatic } = get(signals, leg.entrance);
    const linedOn = (ids: string[]) => ids.flatMap((id) => trackIn(picture, id)?.lined ?? []);
    if (automatic) {
      // A section that starts at an edge has the traffic whenever nothing is lined.
      const inbound = Object.values(sections).some(({ fromEdge, legs }) => fromEdge && legs.includes(leg));
      return linedOn(leg.tracks).includes(governs) || (inbound && linedOn(leg.tracks).length === 0);
    }
    const holds = ({ entrance }: Leg) => signalIn(picture, entrance)?.locked === true;
    if (holds(leg)) return linedOn(leg.tracks).includes(governs);

    // A section stays lined for the train ahead, and a diamond's circuit is lined for either of its lines.
    const interlocked = leg.tracks.filter((id) => get(tracks, id).interlocked);
    const crossed = interlocked
      .flatMap((id) => Object.values(headings).flatMap((heading) => this.legs.from(id, heading)))
      .filter((other) => other.tracks.at(-1) !== leg.approach && this.legs.against(picture, other) === 0)
      .some(
        (other) => other.entrance !== leg.entrance && (holds(other) || this.legAt(other.entrance) === other),
      );
    return !crossed && linedOn(leg.section === undefined ? leg.tracks : interlocked).includes(governs);
  }
}
