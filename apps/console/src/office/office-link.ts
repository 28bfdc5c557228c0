import {
  ApplicationRef,
  computed,
  DestroyRef,
  inject,
  Injectable,
  InjectionToken,
  signal,
} from '@angular/core';
import type { JournalEvent, OfficeReport, OfficeToConsole, Snapshot } from '@highball/contracts';
import { allStale, BLANK_PICTURE, fold, type Picture } from '@highball/dispatch';
import type { Territory } from '@highball/territory';
import { firstValueFrom, fromEvent, merge, Subject } from 'rxjs';
import { io, type Socket } from 'socket.io-client';
import { Session } from '../session/session';
import { RailroadClock } from '../time/railroad-clock';
import { askAt } from './api';
import { OtherOffices } from './other-offices';
import { EachFrame } from './each-frame';

/** Three heartbeats missed. A socket can look open long after the office has gone. */
const SILENCE_MS = 3200;
const REDIAL_MS = 1000;

/** Where a link finds its territory: by default, beside this page. */
export const TERRITORY_PATH = new InjectionToken<string>('path', {
  factory: () => new URL('.', document.baseURI).pathname,
});

/** Keeps the picture in step with the office, and knows when it is not. */
@Injectable()
export class OfficeLink {
  private readonly session = inject(Session);
  private readonly clock = inject(RailroadClock);
  private readonly others = inject(OtherOffices);
  private readonly path = inject(TERRITORY_PATH);
  private readonly socket: Socket<OfficeToConsole, Record<string, never>> = io({
    path: `${this.path}socket.io/`,
    transports: ['websocket'],
    reconnection: false,
    forceNew: true,
  });
  private readonly folded = signal(BLANK_PICTURE);
  private readonly plan = signal<Territory | undefined>(undefined);
  private readonly standing = signal<'connecting' | 'live' | 'lost'>('connecting');
  /** While the journal is down, snapshots show the railroad. It stays until the backlog's events have all come. */
  private readonly unlogged = signal<Picture | undefined>(undefined);
  private readonly shown = computed(() => this.unlogged() ?? this.folded());
  private readonly app = inject(ApplicationRef);
  private readonly arrivals = new EachFrame<JournalEvent>(
    (events) => this.onEvents(events),
    () => this.app.tick(),
  );
  private readonly serving = signal<OfficeReport | undefined>(undefined, {
    equal: (one, other) => JSON.stringify(one) === JSON.stringify(other),
  });
  private awaitsSnapshot = true;
  private connection = new AbortController();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private heardAtMs = 0;
  private readonly beats = new Subject<void>();
  private stamp: string | undefined;

  readonly territory = this.plan.asReadonly();
  readonly state = this.standing.asReadonly();
  /** Only where offices share a database. */
  readonly office = this.serving.asReadonly();
  /** The office that serves this console is a standby, and hears no active one. */
  readonly leaderless = computed(() => this.office() !== undefined && this.office()?.active === undefined);
  readonly journalDown = computed(() => this.unlogged() !== undefined && !this.leaderless());
  readonly live = computed(() => this.state() === 'live');
  readonly picture = computed(() => (this.live() ? this.shown() : allStale(this.shown())));
  readonly objects = computed(() => this.picture().objects);
  /** Each run of events, with the picture as it was before them. */
  readonly batches = new Subject<{ events: JournalEvent[]; before: Picture }>();

  constructor() {
    this.socket.on('snapshot', (snapshot) => {
      this.arrivals.flush();
      if (this.socket.connected) void this.onSnapshot(snapshot);
    });
    this.socket.on('events', (events) => {
      this.heard();
      this.arrivals.add(events);
    });
    this.socket.on('heartbeat', ({ time, speed, asOf, office }) => {
      this.serving.set(office);
      if (office) this.others.learn(office);
      this.arrivals.flush();
      if (!this.socket.connected) return;
      this.stamp = asOf;
      this.beats.next();
      this.heard();
      this.clock.set(time, speed);
    });
    this.socket.on('disconnect', (reason) => {
      this.lose();
      // The office hangs up when a session ends, and that should not have to wait for the redial.
      if (reason === 'io server disconnect') void this.session.verify();
    });
    this.socket.on('connect_error', ({ message }) => {
      this.lose();
      if (message === 'unauthorized') this.session.ended();
    });
    this.heard();
    inject(DestroyRef).onDestroy(() => {
      this.arrivals.drop();
      this.socket.off().disconnect();
      this.connection.abort();
      clearTimeout(this.timer);
    });
  }

  /**
   * While the link is up, a signal that aborts when it goes down. This reads the time as well,
   * because a computer that has slept can deliver a click before its timers run.
   */
  line(): AbortSignal | undefined {
    const fresh = Math.abs(Date.now() - this.heardAtMs) < SILENCE_MS;
    return this.live() && fresh && navigator.onLine ? this.connection.signal : undefined;
  }

  /** From the latest heartbeat. Sent with a command, it lets the office refuse one that was held up on its way. */
  asOf(): string | undefined {
    return this.stamp;
  }

  private async onSnapshot({ time, ...picture }: Snapshot): Promise<void> {
    this.heard();
    const first = this.awaitsSnapshot;
    this.awaitsSnapshot = false;
    this.unlogged.set(picture.unlogged && picture);
    if (first || !picture.unlogged) this.folded.set(picture);
    if (!first) return;
    this.clock.set(time, picture.speed);
    // The office may have restarted on another territory.
    const { signal: dropped } = this.connection;
    // Nothing may be sent before a heartbeat has given the stamp to send with it.
    const firstBeat = firstValueFrom(merge(this.beats, fromEvent(dropped, 'abort')));
    try {
      const territory = await askAt<Territory>(this.path, 'GET', 'territory', undefined, dropped);
      if (this.stamp === undefined) await firstBeat;
      if (territory.fingerprint !== this.plan()?.fingerprint) this.plan.set(territory);
      if (!dropped.aborted) this.standing.set('live');
    } catch {
      if (!dropped.aborted) this.lose();
    }
  }

  private onEvents(batch: JournalEvent[]): void {
    const before = this.folded();
    const events = batch.filter(({ seq }) => seq > before.seq);
    const last = events.at(-1);
    if (!last) return;
    const missed = last.seq !== before.seq + events.length;
    const replanned = events.some(
      (event) => event.type === 'office-started' && event.fingerprint !== this.plan()?.fingerprint,
    );
    if (missed || replanned) {
      this.lose();
      return;
    }
    this.folded.set(fold(before, events));
    if (this.folded().speed !== before.speed)
      this.clock.set(last.clockTime ?? last.time, this.folded().speed);
    this.batches.next({ events, before });
  }

  private heard(): void {
    this.heardAtMs = Date.now();
    this.after(SILENCE_MS, () => this.lose());
  }

  private lose(): void {
    this.arrivals.flush();
    this.standing.set('lost');
    void this.others.seek();
    this.stamp = undefined;
    this.awaitsSnapshot = true;
    this.clock.stop();
    this.connection.abort();
    this.connection = new AbortController();
    this.socket.disconnect();
    this.after(REDIAL_MS, () => {
      this.socket.connect();
      this.after(SILENCE_MS, () => this.lose());
    });
  }

  private after(delayMs: number, act: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(act, delayMs);
  }
}
