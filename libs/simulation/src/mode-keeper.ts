// The simulated dispatcher, who changes each zone's mode by its schedule.
import type { Command, Trip } from '@highball/contracts';
import { changesBetween, iso, scheduleAt, type ScheduledChange } from '@highball/dispatch';
import type { Desk, HeldMode, ModeChange, Router } from '@highball/planning';
import { get, type Territory, type Zone } from '@highball/territory';

/** No freight is let in this shortly before a mode that would leave it no way out. */
const LAST_FREIGHT_MS = 30 * 60_000;
const RETRY_MS = 2000;
const DAY_MS = 86_400_000;

export class ModeKeeper {
  readonly changes: ModeChange[] = [];
  readonly held: HeldMode[] = [];
  mode: string;
  /** It has nothing to do before then. */
  lookAtMs = 0;
  private readonly schedule: ScheduledChange[];
  private holding: HeldMode | undefined;
  private askedFor: ScheduledChange | undefined;

  constructor(
    territory: Territory,
    readonly zone: Zone,
    private readonly router: Router,
    private readonly span: { zeroMs: number; fromMs: number; toMs: number },
  ) {
    this.schedule = changesBetween(zone, territory.timeZone, span.fromMs - DAY_MS, span.toMs + 2 * DAY_MS);
    this.mode = scheduleAt(zone, territory.timeZone, span.fromMs).due ?? get(zone.modes, 0).id;
  }

  /** A mode that is being held back as the run begins has not come into force. */
  begin(desk: Desk): void {
    const index = this.schedule.findLastIndex(({ dueMs }) => dueMs <= desk.nowMs);
    const [before, due] = [this.schedule[index - 1], this.schedule[index]];
    if (!before || !due) return;
    const earlier = { ...desk, modes: { ...desk.modes, [this.zone.id]: before.mode } };
    if (this.stranded(earlier, due).length > 0) this.mode = before.mode;
  }

  isSettled(nowMs: number): boolean {
    return this.pending(nowMs) === undefined;
  }

  /** A freight that entered now could keep a mode from coming. */
  barsEntry({ nowMs, modes }: Desk, trip: Trip): boolean {
    if (trip.class !== 'freight') return false;
    const coming = this.schedule.findLast(({ dueMs }) => dueMs <= nowMs + LAST_FREIGHT_MS);
    return coming !== undefined && !this.router.hasWay(trip, { ...modes, [this.zone.id]: coming.mode });
  }

  decide(desk: Desk): Command[] {
    const { nowMs } = desk;
    if (nowMs < this.lookAtMs) return [];
    const { objects } = desk.picture();
    const shown = get(objects, this.zone.id).state;
    if (shown === this.askedFor?.mode) this.note(this.askedFor, nowMs);
    const due = this.pending(nowMs);
    const nextMs = this.schedule.find(({ dueMs }) => dueMs > nowMs)?.dueMs ?? Infinity;
    this.lookAtMs = due || this.askedFor ? nowMs + RETRY_MS : nextMs;
    if (shown !== this.mode) return [];
    this.askedFor = undefined;
    if (!due) return [];

    const isEmpty = this.zone.tracks.every(
      (id) => get(objects, id).state === 'clear' && !get(objects, id).locked,
    );
    if (!isEmpty) return [];
    const stranded = this.stranded(desk, due);
    if (stranded.length > 0) {
      this.hold(due, stranded);
      return [];
    }
    this.askedFor = due;
    return [{ type: 'mode', zone: this.zone.id, mode: due.mode }];
  }

  private pending(nowMs: number): ScheduledChange | undefined {
    const due = this.schedule.findLast(({ dueMs }) => dueMs <= nowMs);
    return due?.mode === this.mode ? undefined : due;
  }

  /** The trains inside to which a mode would leave no way, and the passenger trains to come that are worth waiting for. */
  private stranded({ nowMs, trains, expected, modes }: Desk, change: ScheduledChange): Trip[] {
    const endsMs = this.schedule.find(({ dueMs }) => dueMs > change.dueMs)?.dueMs ?? Infinity;
    const coming = expected.filter((trip) => trip.class === 'passenger' && trip.entersMs < endsMs);
    const runsIn = (trip: Trip, mode: string) => this.router.hasWay(trip, { ...modes, [this.zone.id]: mode });
    const before = get(modes, this.zone.id);
    const loses = (trip: Trip) => runsIn(trip, before) && !runsIn(trip, change.mode);
    const readyMs = ({ entersMs }: Trip) => Math.max(nowMs, entersMs);
    const losers = coming.filter(loses);
    const gainers = coming.filter((trip) => !runsIn(trip, before) && runsIn(trip, change.mode));
    // To hold a mode for some trains keeps others out, so it must save more waiting than it causes.
    let [savedMs, worthWaitingFor] = [0, 0];
    for (const [index, trip] of losers.entries()) {
      const rescue = this.schedule.find(({ dueMs, mode }) => dueMs > readyMs(trip) && runsIn(trip, mode));
      savedMs += rescue ? rescue.dueMs - readyMs(trip) : DAY_MS;
      const causedMs = gainers.reduce((sum, other) => sum + Math.max(0, readyMs(trip) - readyMs(other)), 0);
      if (savedMs > causedMs) worthWaitingFor = index + 1;
    }
    return [...trains.map(({ trip }) => trip).filter(loses), ...losers.slice(0, worthWaitingFor)];
  }

  private hold({ mode, dueMs }: ScheduledChange, stranded: readonly Trip[]): void {
    const dueS = this.seconds(dueMs);
    if (this.holding?.dueS === dueS) return;
    const names = stranded.map(({ name }) => name).join(', ');
    const reason = `Mode ${mode} would leave no way for ${names}.`;
    this.holding = { zone: this.zone.id, mode, dueS, trains: stranded.map(({ id }) => id), reason };
    this.held.push(this.holding);
  }

  private note({ mode, dueMs }: ScheduledChange, nowMs: number): void {
    const [atS, dueS] = [this.seconds(nowMs), this.seconds(dueMs)];
    this.changes.push({ time: iso(nowMs), mode, zone: this.zone.id, atS, dueS });
    if (this.holding?.dueS === dueS) this.holding.untilS = atS;
    this.mode = mode;
    this.askedFor = undefined;
  }

  private seconds(timeMs: number): number {
    return Math.round((timeMs - this.span.zeroMs) / 1000);
  }
}
