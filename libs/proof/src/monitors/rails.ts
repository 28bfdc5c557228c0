// The monitors' own walks over the track graph.
import type { Heading } from '@highball/contracts';
import {
  farEnd,
  get,
  nearEnd,
  reservedIn,
  segmentsLeaving,
  signalAt,
  type Place,
  type Signal,
  type Territory,
} from '@highball/territory';
import type { Situation, TrueTrain, Violation } from './situation';

/** The rails from some point to the next signal or edge, as the switches lie. */
export interface Way {
  segments: number[];
  devices: string[];
  /** The device at which a train would leave the rails. */
  hazard?: string;
  next?: Signal;
}

export type Monitor = (rails: Rails) => Generator<Violation>;

export class Rails {
  constructor(
    readonly territory: Territory,
    readonly now: Situation,
  ) {}

  trackOf = (segment: number): string => get(this.territory.segments, segment).track;

  placeAhead(segment: number, heading: Heading): Place {
    return get(
      this.territory.places,
      farEnd(this.territory, get(this.territory.segments, segment), heading).place,
    );
  }

  /** The other line's rails at a diamond, which anything that gets to this place fouls. */
  across({ crosses }: Place): number[] {
    return crosses === undefined ? [] : get(this.territory.places, crosses).segments;
  }

  /** The rails that cross a segment at either of its ends. */
  crossing(segment: number): number[] {
    return Object.values(this.territory.headings).flatMap((heading) =>
      this.across(this.placeAhead(segment, heading)),
    );
  }

  /** Where wheels can go from the end of a segment. They force a trailing switch, and only a derail stops them. */
  rollsOnto(segment: number, heading: Heading): number[] {
    const place = this.placeAhead(segment, heading);
    const onward = segmentsLeaving(this.territory, place, heading);
    const lies = place.device === undefined ? undefined : this.now.lies(place.device);
    if (place.kind === 'derail' && lies === 'normal') return [];
    if (onward.length < 2 || lies === undefined) return onward;
    return onward.filter(
      (index) => nearEnd(this.territory, get(this.territory.segments, index), heading).leg === lies,
    );
  }

  wayFrom(first: number, heading: Heading): Way {
    const way: Way = { segments: [], devices: [] };
    for (
      let segment: number | undefined = first;
      segment !== undefined;
      [segment] = this.rollsOnto(segment, heading)
    ) {
      way.segments.push(segment);
      const place = this.placeAhead(segment, heading);
      way.next = signalAt(this.territory, place, heading);
      if (way.next) break;
      if (place.device === undefined) continue;
      way.devices.push(place.device);
      const { leg } = farEnd(this.territory, get(this.territory.segments, segment), heading);
      const lies = this.now.lies(place.device);
      const without = place.slip?.without;
      const noRoad = without && Object.entries(without).every(([id, lie]) => this.now.lies(id) === lie);
      if (lies === undefined || noRoad || (leg !== 'points' && lies !== (leg ?? 'reverse')))
        return { ...way, hazard: place.device };
    }
    return way;
  }

  wayBeyond(signal: Signal): Way {
    const [first] = segmentsLeaving(this.territory, get(this.territory.places, signal.place), signal.governs);
    return first === undefined ? { segments: [], devices: [] } : this.wayFrom(first, signal.governs);
  }

  isClear(signal: Signal): boolean {
    return this.now.clearSignals.includes(signal.id);
  }

  /** `first`, and the way beyond each clear signal that follows it. */
  throughClearSignals(first: Way): Way[] {
    const ways = [first];
    for (const { next } of ways) if (next && this.isClear(next)) ways.push(this.wayBeyond(next));
    return ways;
  }

  /** All that a train may run over without passing a signal at which it could have stopped. */
  routeOf(train: TrueTrain): Way[] {
    const own = this.wayFrom(get(train.path, train.path.length - 1), train.heading);
    return train.tooNear && own.next
      ? [own, ...this.throughClearSignals(this.wayBeyond(own.next))]
      : this.throughClearSignals(own);
  }

  /** The class that a track is kept for now. While the mode changes, only what every mode agrees on. */
  reservedFor(id: string): string | undefined {
    const track = get(this.territory.tracks, id);
    const zone = track.zone ?? get(this.territory.controlPoints, track.controlPoint).zone;
    const mode = zone === undefined ? undefined : get(this.now.modes, zone);
    if (zone === undefined || mode !== 'changing') return reservedIn(track, mode);
    const classes = new Set(get(this.territory.zones, zone).modes.map((each) => reservedIn(track, each.id)));
    return classes.size === 1 ? [...classes][0] : undefined;
  }
}
