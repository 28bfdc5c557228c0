// Judges trains whose equipment is cut in by what they do: how fast they enter a restriction, and which signals they pass.
import type { Restriction } from '@highball/contracts';
import { isCutIn, type Railroad, type Train } from '@highball/railroad';
import { farEnd, feetPerSecond, get, signalAt } from '@highball/territory';
import { Journey, type Stride } from './journey';
import { standingLimits, temporaryLimits, type Limit } from './limits';
import type { Violation } from './situation';

/** A unit scans four times a second, and must see a speed before it can act on it. */
const TOLERANCE_MPH = 0.5;
/** A stop for a restriction of 0 mph counts if it was made within this distance. */
const STOP_WITHIN_FT = 2 * 5280;

export class Enforcement {
  /** Of cut-in trains only. Those `excused` had too little warning, and braked as soon as they could. */
  readonly seen = {
    permanentEntered: 0,
    turnoutEntered: 0,
    temporaryEntered: 0,
    excusedOverspeeds: 0,
    excusedStops: 0,
    permitsUsed: 0,
  };
  private readonly standing: Limit[];
  private limits: Limit[] = [];
  private temporary = new Map<string, Limit[]>();
  /** By signal, since when no train has had any right to pass it. */
  private readonly closedSinceMs = new Map<string, number>();
  /** By signal, the claim of a permit on which no train has passed it. */
  private permits = new Map<string, string>();
  private readonly usedPermits = new Set<string>();
  private readonly journeys = new WeakMap<Train, Journey>();
  private readonly counted = new WeakMap<Limit, WeakMap<Train, 'entered' | 'excused'>>();
  private version = -1;

  constructor(private readonly railroad: Railroad) {
    this.standing = standingLimits(railroad.territory);
  }

  /** Trains moved by the signals as they were at the last look, so those are read afterwards. */
  check(): Violation | undefined {
    let violation: Violation | undefined;
    for (const train of this.railroad.world.trains) violation ??= this.follow(train);
    if (this.version !== this.railroad.version) this.readField();
    return violation;
  }

  private follow(train: Train): Violation | undefined {
    const { territory, nowMs } = this.railroad;
    const journey = this.journeys.get(train) ?? new Journey(territory, train);
    this.journeys.set(train, journey);
    journey.cutInSinceMs = isCutIn(train) ? (journey.cutInSinceMs ?? nowMs) : undefined;
    const stride = journey.advance(nowMs);
    return stride && (this.judgeSignals(train, journey, stride) ?? this.judgeSpeed(train, journey, stride));
  }

  private judgeSignals(train: Train, journey: Journey, { segments }: Stride): Violation | undefined {
    const { territory, nowMs } = this.railroad;
    for (const index of segments.slice(0, -1)) {
      const { place } = farEnd(territory, get(territory.segments, index), train.heading);
      const { id } = signalAt(territory, get(territory.places, place), train.heading) ?? { id: '' };
      const [permit, closedMs] = [this.permits.get(id), this.closedSinceMs.get(id)];
      if (permit !== undefined) {
        this.usedPermits.add(permit);
        this.seen.permitsUsed++;
        this.version = -1;
      }
      if (closedMs === undefined || journey.cutInSinceMs === undefined) continue;
      if (!journey.couldNotBeSlower(Math.max(closedMs, journey.cutInSinceMs), nowMs))
        return {
          monitor: 'passed-stop',
          text: `${train.id}, with its equipment cut in, passes ${id} at Stop.`,
        };
      this.seen.excusedStops++;
    }
    return undefined;
  }

  private judgeSpeed(train: Train, journey: Journey, { segments, low, high }: Stride): Violation | undefined {
    const { territory, nowMs } = this.railroad;
    const { cutInSinceMs } = journey;
    if (cutInSinceMs === undefined) return undefined;
    const speedMph = train.speedFps / feetPerSecond(1);
    for (const limit of this.limits) {
      const within =
        (limit.low === limit.high
          ? low <= limit.high && limit.low <= high
          : low < limit.high && limit.low < high) &&
        (limit.heading ?? train.heading) === train.heading &&
        segments.some((index) => limit.segments.includes(index));
      if (!within) continue;
      const counted = this.counted.get(limit) ?? new WeakMap<Train, 'entered' | 'excused'>();
      this.counted.set(limit, counted);
      const entering = !counted.has(train);
      if (entering) {
        this.seen[`${limit.kind}Entered`]++;
        counted.set(train, 'entered');
      }
      const mph = limit.mph[train.class];
      const mayGoOn = mph === 0 && (!entering || journey.sinceStopFt <= STOP_WITHIN_FT);
      const allowedMph = mayGoOn ? territory.trains[train.class].restrictedMph : mph;
      if (speedMph <= allowedMph + (territory.cabSignals?.overspeedMarginMph ?? 0) + TOLERANCE_MPH) continue;
      if (!journey.couldNotBeSlower(Math.max(limit.sinceMs, cutInSinceMs), nowMs)) {
        const where = `${limit.name} (${mph} mph, MP ${limit.low})`;
        return {
          monitor: 'overspeed',
          text: `${train.id}, with its equipment cut in, is in ${where} at ${speedMph.toFixed(1)} mph.`,
        };
      }
      if (counted.get(train) === 'entered') this.seen.excusedOverspeeds++;
      counted.set(train, 'excused');
    }
    return undefined;
  }

  private readField(): void {
    const { railroad } = this;
    const { territory, world, nowMs } = railroad;
    this.version = railroad.version;
    const states = railroad.states();
    const restrictions = states
      .flatMap(({ protections = [] }) => protections)
      .filter((held): held is Restriction => held.type === 'restrict');
    this.temporary = new Map(
      restrictions.map((restriction) => {
        const key = `${restriction.number} ${restriction.target}`;
        return [key, this.temporary.get(key) ?? temporaryLimits(territory, restriction, nowMs)];
      }),
    );
    this.limits = this.standing.concat(...this.temporary.values());
    this.permits = new Map(
      states
        .flatMap(({ claims }) => claims)
        .flatMap(({ key, asking, purpose }) =>
          purpose.type === 'permit' && !asking && !purpose.lifted && !this.usedPermits.has(key)
            ? [[purpose.target, key] as const]
            : [],
        ),
    );
    for (const id in territory.signals) {
      if (!world.atStop(id) || this.permits.has(id)) this.closedSinceMs.delete(id);
      else if (!this.closedSinceMs.has(id)) this.closedSinceMs.set(id, nowMs);
    }
  }
}
