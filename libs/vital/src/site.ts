import type { Heading, Position, Refusal, Restriction, TrainClass } from '@highball/contracts';
import type { ControlPoint, Mode, Route, Territory, Zone } from '@highball/territory';
import type { Circuit, Claim, LegReport, LegState, VitalState, ZoneState } from './state';

export function must<T>(value: T | undefined): T {
  if (value === undefined) throw new Error('The vital state does not fit the territory');
  return value;
}

export type Course = Pick<Route, 'entrance' | 'exit' | 'heading' | 'legs'>;

export const otherWay = (position: Position): Position => (position === 'normal' ? 'reverse' : 'normal');

export const TIMER = {
  wake: 'wake',
  modeChange: 'mode',
  shunt: (track: string) => `shunt ${track}`,
  timeLocking: (leg: LegState) => `time ${leg.claim} ${leg.index}`,
  restriction: (number: number, track: string, heading: Heading) =>
    `restriction ${number} ${track} ${heading}`,
  admission: (track: string, heading: Heading) => `admission ${track} ${heading}`,
  codeChange: (track: string, heading: Heading) => `code ${track} ${heading}`,
  asking: (claim: Claim) => `ask ${claim.key}`,
  release: (claim: Claim) => `release ${claim.key}`,
};

/** What one control point knows: its own state, and what its peers last told it. */
export class Site {
  readonly id: string;
  readonly plan: ControlPoint;
  readonly zone: Zone | undefined;

  constructor(
    readonly territory: Territory,
    readonly state: VitalState,
    readonly nowMs: number,
  ) {
    this.id = state.controlPoint;
    this.plan = must(territory.controlPoints[this.id]);
    this.zone = this.plan.zone === undefined ? undefined : territory.zones[this.plan.zone];
  }

  start(timer: string, seconds: number): void {
    this.state.timers[timer] = this.nowMs + seconds * 1000;
  }

  stop(timer: string): void {
    Reflect.deleteProperty(this.state.timers, timer);
  }

  running(timer: string): boolean {
    return timer in this.state.timers;
  }

  get restarting(): boolean {
    return this.running(TIMER.wake);
  }

  /** The mode in force, or the one being changed to. */
  get mode(): Mode | undefined {
    return this.zone?.modes.find(({ id }) => id === this.state.zone?.mode);
  }

  zoneAt(controlPoint: string): ZoneState | undefined {
    return controlPoint === this.id ? this.state.zone : this.state.heard[controlPoint]?.zone;
  }

  /** True until every control point of the zone is known to know that they all agree. */
  get changing(): boolean {
    return !(this.zone?.controlPoints ?? []).every((id) => {
      const zone = this.zoneAt(id);
      return zone?.epoch === this.state.zone?.epoch && zone?.phase === 'agreed';
    });
  }

  /** Its own claims and its peers', asking or granted. */
  claims(): Claim[] {
    const claims = [...this.state.claims];
    for (const peer in this.state.heard) claims.push(...must(this.state.heard[peer]).claims);
    return claims;
  }

  routeOf({ purpose }: Claim): Route | undefined {
    return purpose.type === 'route' ? this.territory.routes[purpose.route] : undefined;
  }

  /** Where a claim lets a train go, by signal or by permit. */
  courseOf(claim: Claim): Course | undefined {
    const { purpose } = claim;
    if (purpose.type !== 'permit') return this.routeOf(claim);
    return purpose.route === undefined
      ? this.blockBeyond(purpose.target)
      : this.territory.routes[purpose.route];
  }

  /** The block that an automatic signal governs. */
  blockBeyond(entrance: string): Course | undefined {
    for (const { id, heading, legs } of Object.values(this.territory.sections)) {
      const leg = legs.find((candidate) => candidate.entrance === entrance);
      if (leg) return { entrance, exit: must(leg.tracks.at(-1)), heading, legs: [{ ...leg, section: id }] };
    }
    return undefined;
  }

  /** How one leg of a route stands, if its control point has said. */
  leg(claim: Claim, index: number): LegReport | undefined {
    const owner = this.routeOf(claim)?.legs[index]?.controlPoint;
    const matches = (leg: LegState) => leg.claim === claim.key && leg.index === index;
    if (owner !== this.id)
      return owner === undefined ? undefined : this.state.heard[owner]?.legs.find(matches);
    const leg = this.state.legs.find(matches);
    return leg && { ...leg, timing: this.running(TIMER.timeLocking(leg)) };
  }

  legsOf(claim: Claim): (LegReport | undefined)[] {
    return this.routeOf(claim)?.legs.map((_, index) => this.leg(claim, index)) ?? [];
  }

  circuit(track: string): Circuit {
    const { controlPoint, sensedBy } = must(this.territory.tracks[track]);
    if (sensedBy.includes(this.id)) {
      if (this.state.occupied.includes(track)) return 'occupied';
      return this.running(TIMER.shunt(track)) ? 'clearing' : 'clear';
    }
    const report = this.state.heard[controlPoint];
    return report ? (report.circuits[track] ?? 'clear') : 'occupied';
  }

  isInZone(track: string): boolean {
    return must(this.territory.tracks[track]).zone !== undefined;
  }

  /** The only class that may be on a track in the present mode. */
  reservedFor(track: string): TrainClass | undefined {
    const { reserved } = must(this.territory.tracks[track]);
    return typeof reserved === 'string' ? reserved : reserved[this.state.zone?.mode ?? ''];
  }

  /** Remembers which way the train on this track was sent, until the track is clear again. */
  noteSent(track: string, heading: Heading): void {
    if (this.circuit(track) === 'clear' || this.hasSentInto(track)) return;
    this.state.sentInto = [...this.state.sentInto, { track, heading }];
  }

  hasSentInto(track: string): boolean {
    return this.state.sentInto.some((sent) => sent.track === track);
  }

  /** The control points that sense any of these tracks. */
  sensing(tracks: readonly string[]): string[] {
    return tracks.flatMap((track) => must(this.territory.tracks[track]).sensedBy);
  }

  /** The first of these tracks that cannot be taken as clear. */
  notClear(tracks: readonly string[]): Refusal | undefined {
    const occupied = tracks.find((track) => this.circuit(track) === 'occupied');
    if (occupied !== undefined) return { name: 'track-occupied', object: occupied };
    const clearing = tracks.find((track) => this.circuit(track) === 'clearing');
    return clearing === undefined ? undefined : { name: 'track-just-cleared', object: clearing };
  }

  /** The first of these tracks that something may be fouling. */
  intruded(tracks: readonly string[]): Refusal | undefined {
    const object = tracks.find((track) => {
      const { controlPoint, sensedBy, intrusionDetection, alongside } = must(this.territory.tracks[track]);
      if (!intrusionDetection && alongside.length === 0) return false;
      return (sensedBy.includes(this.id) ? this.state : this.state.heard[controlPoint])?.intrusions.includes(
        track,
      );
    });
    return object === undefined ? undefined : { name: 'intrusion', object };
  }

  /** The first hand switch in these tracks that is not locked normal. */
  open(tracks: readonly string[]): Refusal | undefined {
    for (const object of tracks.flatMap((track) => must(this.territory.tracks[track]).handSwitches)) {
      if (this.unlocking(object)) return { name: 'switch-unlocked', object };
      if (this.proved(object) !== 'normal') return { name: 'switch-open', object };
    }
    return undefined;
  }

  unlocking(device: string): Claim | undefined {
    return this.claims().find(({ purpose }) => purpose.type === 'unlock' && purpose.device === device);
  }

  proved(device: string): Position | undefined {
    const own = this.state.devices[device];
    if (own) return own.proved ? own.called : undefined;
    return this.state.heard[this.ownerOf(device)]?.proved[device];
  }

  /** The first of these objects that is blocked, plainly or under a directive. */
  blocked(objects: readonly string[]): Refusal | undefined {
    for (const object of objects) {
      const owner = this.wordOn(object);
      if (owner?.protections?.some(({ type, target }) => type === 'protect' && target === object))
        return { name: 'protected', object };
      if (owner?.blocks.includes(object)) return { name: 'blocked', object };
    }
    return undefined;
  }

  /** The temporary speed restrictions on a track. */
  restrictions(track: string): Restriction[] {
    return (this.wordOn(track)?.protections ?? []).flatMap((held) =>
      held.type === 'restrict' && held.target === track ? held : [],
    );
  }

  private wordOn(object: string): Pick<VitalState, 'blocks' | 'protections'> | undefined {
    const owner = this.ownerOf(object);
    return owner === this.id ? this.state : this.state.heard[owner];
  }

  ownerOf(object: string): string {
    const { tracks, devices, signals } = this.territory;
    return must(tracks[object] ?? devices[object] ?? signals[object]).controlPoint;
  }

  /** The first of these control points, or this one, whose word cannot be had or relied on now. */
  unavailable(controlPoints: readonly string[]): Refusal | undefined {
    if (this.restarting) return { name: 'restarting', object: this.id };
    for (const id of controlPoints) {
      if (id === this.id) continue;
      const report = this.state.heard[id];
      if (!report || this.state.silent.includes(id)) return { name: 'link-down', object: id };
      if (report.restarting) return { name: 'restarting', object: id };
    }
    return undefined;
  }

  /** As `unavailable`, for all who take part in a claim. */
  partyUnavailable(claim: Claim): Refusal | undefined {
    return this.unavailable([claim.origin, ...claim.parties]);
  }

  /** A party that has not said that it holds the claim. What it reported may predate the claim. */
  partyYetToEcho(claim: Claim): string | undefined {
    return claim.parties.find((id) => id !== this.id && !this.state.heard[id]?.holds.includes(claim.key));
  }
}
