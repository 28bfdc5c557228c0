// What one trip did: where it was, where it stood, and why.
import type { Delay, Hold, RunPoint, TrackVisit, TripResult } from '@highball/planning';
import { headMilepost, headSegment, tracksUnder, type Train } from '@highball/railroad';
import { get, type Territory } from '@highball/territory';
import type { Booking } from './bookings';

/** A shorter stand is the time that a route takes to line. */
const LEAST_DELAY_S = 15;
const POINT_EVERY_S = 60;

export const rounded = (milepost: number) => Math.round(milepost * 1000) / 1000;

export class Logbook {
  /** The track that its head is on, and since when. */
  head: string;
  sinceMs = 0;
  isMoving = false;
  private departedS: number | undefined;
  private arrivedS: number | undefined;
  private readonly actual: RunPoint[] = [];
  private readonly visits: TrackVisit[] = [];
  private readonly under = new Map<string, TrackVisit>();
  private readonly delays: Delay[] = [];
  private delay: Delay | undefined;

  constructor(
    private readonly territory: Territory,
    readonly booking: Booking,
    private readonly zeroMs: number,
  ) {
    this.head = booking.trip.entry;
  }

  waitsOutside(nowMs: number, hold: Hold): void {
    if (nowMs >= this.booking.trip.entersMs) this.stands(nowMs, this.booking.planned[0]?.[1] ?? 0, hold);
  }

  observe(nowMs: number, train: Train, hold: Hold | undefined): void {
    const { territory, booking } = this;
    const nowS = this.seconds(nowMs);
    const milepost = rounded(headMilepost(territory, train));
    const { track } = headSegment(territory, train);
    const isMoving = train.speedFps > 0;
    const lastS = this.actual.at(-1)?.[0];
    const isNews = track !== this.head || lastS === undefined;
    if (isNews) [this.head, this.sinceMs] = [track, nowMs];
    if (isNews || isMoving !== this.isMoving || (isMoving && nowS - lastS >= POINT_EVERY_S))
      this.actual.push([nowS, milepost]);
    this.isMoving = isMoving;
    this.occupy(nowS, tracksUnder(territory, train));

    if (isMoving) this.departedS ??= nowS;
    const { terminus, trip } = booking;
    if (terminus === undefined ? track === trip.exit : train.served === terminus) this.arrivedS ??= nowS;
    if (!isMoving && train.waitUntilMs <= nowMs) this.stands(nowMs, milepost, hold);
    else if (this.delay) {
      this.delay.seconds = nowS - this.delay.fromS;
      this.delay = undefined;
    }
  }

  leaves(nowMs: number): void {
    this.arrivedS ??= this.seconds(nowMs);
    this.occupy(this.seconds(nowMs), []);
  }

  result(endMs: number, sidings: ReadonlySet<string>): TripResult {
    const { timetabled, trip, dueInMs, planned } = this.booking;
    const { departedS, arrivedS } = this;
    const dueInS = this.seconds(dueInMs);
    const delays = this.delays.filter(({ seconds }) => seconds >= LEAST_DELAY_S);
    const stood = (track: string) =>
      delays.reduce((sum, each) => sum + (each.track === track ? each.seconds : 0), 0);
    return {
      id: trip.id,
      train: trip.name,
      class: trip.class,
      heading: trip.heading,
      date: trip.serviceDate,
      completed: arrivedS !== undefined,
      lateSeconds: Math.max(0, (arrivedS ?? this.seconds(endMs)) - dueInS),
      dueOutS: this.seconds(timetabled.entersMs),
      dueInS,
      readyS: this.seconds(trip.entersMs),
      departedS,
      arrivedS,
      planned: planned.map(([timeMs, milepost]) => [this.seconds(timeMs), rounded(milepost)]),
      actual: this.actual,
      tracks: this.visits,
      sidings: this.visits
        .filter(({ track }) => sidings.has(track))
        .map((visit) => ({ ...visit, name: this.nameOf(visit.track), stoodSeconds: stood(visit.track) })),
      delays,
    };
  }

  private occupy(nowS: number, tracks: readonly string[]): void {
    for (const [track, visit] of this.under) {
      visit.toS = nowS;
      if (!tracks.includes(track)) this.under.delete(track);
    }
    for (const track of tracks.filter((id) => !this.under.has(id))) {
      const visit = { track, fromS: nowS, toS: nowS };
      this.under.set(track, visit);
      this.visits.push(visit);
    }
  }

  /** The wait for a route to line belongs to whatever held it back. */
  private stands(nowMs: number, milepost: number, hold: Hold | undefined): void {
    const nowS = this.seconds(nowMs);
    if (this.delay) this.delay.seconds = nowS - this.delay.fromS;
    const isOther =
      hold && hold.cause !== 'route' && (hold.cause !== this.delay?.cause || hold.train !== this.delay.train);
    if (this.delay && !isOther) return;
    const place = { track: this.head, place: this.nameOf(this.head), milepost: rounded(milepost) };
    // A reason that held only for a moment gives way to the next.
    const brief = this.delay && this.delay.seconds < LEAST_DELAY_S ? this.delays.pop() : undefined;
    const fromS = brief?.fromS ?? nowS;
    this.delay = { fromS, seconds: nowS - fromS, ...place, cause: 'route', ...hold };
    this.delays.push(this.delay);
  }

  private nameOf(track: string): string {
    return get(this.territory.tracks, track).name ?? track;
  }

  private seconds(timeMs: number): number {
    return Math.round((timeMs - this.zeroMs) / 1000);
  }
}
