// What the train sheet and the shift report both follow as the events go by.
import type {
  DescribedTrain,
  Desk,
  EventOf,
  JournalEvent,
  PaperHead,
  Sighting,
  TrackStatus,
} from '@highball/contracts';
import type { Territory } from '@highball/territory';
import type { Picture } from '../picture';

/** Instants as the journal writes them, which sort as text. `to` is not included. */
export type Span = Pick<PaperHead, 'from' | 'to' | 'asOf'>;

/** Where a paper's reading starts. It lies before the span, so that what is carried in has its beginning. */
export interface Opening {
  picture: Picture;
  time: string;
  territory: Territory;
}

export const secondsBetween = (from: string, to: string) => (Date.parse(to) - Date.parse(from)) / 1000;
export const earlier = (one: string, other: string) => (one < other ? one : other);
export const later = (one: string, other: string) => (one > other ? one : other);
/** While the clock is behind, the journal's own time stands still, so the clock's is the one to report. */
export const sightingOf = ({ seq, time, clockTime }: JournalEvent, seen = true): Sighting =>
  seen ? { seq, time: clockTime ?? time } : { seq };

type Duty = PaperHead['dispatchers'][number];

/** Unlike the fold it copies nothing, so an event costs the same on a territory of any size. */
export class Scene {
  territory: Territory;
  /** As they were before the event in hand. */
  readonly trains: Map<string, DescribedTrain>;
  /** The end of the span, or of the record if that comes first. */
  readonly end: string;
  /** Later than the opening, if the journal itself begins later. */
  recordedFrom: string | undefined;
  readonly gaps: PaperHead['gaps'] = [];
  private readonly circuits = new Map<string, { status: TrackStatus; changed?: Sighting }>();
  private readonly onDuty = new Map<string, Duty>();
  private readonly duties: Duty[] = [];

  constructor(
    readonly span: Span,
    readonly opening: Opening,
  ) {
    const { objects, trains, desks } = opening.picture;
    this.territory = opening.territory;
    this.end = later(span.from, earlier(span.to, span.asOf));
    if (opening.picture.seq > 0) this.recordedFrom = opening.time;
    this.trains = new Map(Object.entries(trains));
    for (const [id, status] of Object.entries(objects)) {
      if (status.kind === 'track') this.circuits.set(id, { status });
    }
    for (const desk of Object.values(desks)) this.seat(desk.deskId, desk, undefined);
  }

  /** An event beyond the span tells only of a gap that reaches back into it. */
  take(event: JournalEvent, reader: (event: JournalEvent) => void): void {
    const { gapSince, time, seq } = event;
    this.recordedFrom ??= time;
    if (gapSince !== undefined && gapSince < time) this.gaps.push({ from: gapSince, to: time, seq });
    if (time > this.span.to) return;
    // A shift's last instant is that of the handover, which is its dispatcher's time off.
    if (time < this.span.to) reader(event);
    if (event.type === 'state' && event.kind === 'track') this.watch(event);
    else if (event.type === 'desk') this.seat(event.desk.deskId, event.desk, time);
    else if (event.type === 'desks') {
      const desks = new Map(event.desks.map((desk) => [desk.deskId, desk]));
      for (const id of new Set([...this.onDuty.keys(), ...desks.keys()])) this.seat(id, desks.get(id), time);
    } else if (event.type === 'train') {
      if (event.change === 'left' || event.change === 'removed') this.trains.delete(event.train.trainId);
      else this.trains.set(event.train.trainId, event.train);
    }
  }

  track(id: string): TrackStatus | undefined {
    return this.circuits.get(id)?.status;
  }

  /** When the train of this event made a circuit show so. There is a time only if the change itself was seen. */
  shown(id: string, state: 'occupied' | 'clear', { seq, train }: EventOf<'train'>): Sighting {
    const circuit = this.circuits.get(id);
    const shared = [...this.trains.values()].some(
      (other) => other.trainId !== train.trainId && !other.lost && other.tracks.includes(id),
    );
    return circuit?.changed && circuit.status.state === state && !shared ? circuit.changed : { seq };
  }

  /** Whether something that lasted from one time to another, or still lasts, belongs on this paper. */
  touches(from: string | undefined, to: string | undefined): boolean {
    return (from ?? this.opening.time) < this.span.to && (to ?? this.span.asOf) >= this.span.from;
  }

  head(): PaperHead {
    const { name, timeZone } = this.territory;
    const within = ({ from, to }: { from?: string; to?: string }) =>
      this.touches(from, to) && to !== this.span.from;
    return {
      version: 1,
      territory: name,
      timeZone,
      ...this.span,
      recordedFrom: later(this.span.from, this.recordedFrom ?? this.span.asOf),
      dispatchers: this.duties.filter(within),
      gaps: this.gaps.filter(within),
    };
  }

  private watch(event: EventOf<'state'> & TrackStatus): void {
    const { status: was, changed } = this.circuits.get(event.id) ?? {};
    const watched = was?.stale === false && was.state !== 'unknown';
    const kept = was?.state === event.state ? changed : sightingOf(event);
    this.circuits.set(event.id, { status: event, changed: watched ? kept : undefined });
  }

  private seat(deskId: string, desk: Desk | undefined, time: string | undefined): void {
    const last = this.onDuty.get(deskId);
    if (last?.user === desk?.holder) return;
    if (last) last.to = time;
    this.onDuty.delete(deskId);
    if (desk?.holder === undefined) return;
    const duty = { user: desk.holder, desk: desk.name, from: time };
    this.onDuty.set(deskId, duty);
    this.duties.push(duty);
  }
}

/** A fold over the journal that is fed a page at a time, and ends in a document. */
export abstract class Paper {
  protected readonly scene: Scene;

  constructor(span: Span, opening: Opening) {
    this.scene = new Scene(span, opening);
  }

  /** `territories` has, by fingerprint, each one on which an office starts in these events. */
  feed(events: readonly JournalEvent[], territories?: ReadonlyMap<string, Territory>): this {
    const { scene } = this;
    for (const each of events) {
      scene.take(each, (event) => {
        if (event.type === 'office-started') {
          scene.territory = territories?.get(event.fingerprint) ?? scene.territory;
        }
        this.take(event);
      });
    }
    return this;
  }

  protected abstract take(event: JournalEvent): void;
}
