import {
  MAX_STACKED_PER_SIGNAL,
  type Fleet,
  type Refusal,
  type StackedRoute,
  type Verdict,
} from '@highball/contracts';
import {
  blockOn,
  iso,
  obstacleTo,
  routesBetween,
  settleMsFor,
  signalIn,
  StandingOrder,
  zoneAt,
  type Ends,
} from '@highball/dispatch';
import { exitsOf, ownerOf } from '@highball/territory';
import { Inject, Injectable } from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { Commands } from '../commands/commands';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { OPTIONS } from '../tokens';
import { Moments } from '../watch/moments';

interface Entry {
  order: StandingOrder;
  record: Fleet | StackedRoute;
}

const ACCEPTED: Verdict = { outcome: 'accepted' };
const isStack = (record: Entry['record']): record is StackedRoute => 'stackId' in record;

/** Fleeted and stacked routes. They live only in this office's memory: a restart ends them all. */
@Injectable()
export class StandingRoutes {
  private readonly entries = new Set<Entry>();
  /** Fleets whose first request is in hand. A cancel that overtakes one ends it too. */
  private readonly starting = new Set<Entry>();
  /** One at a time, so that the older of two that conflict has the way. */
  private sending: Entry | undefined;

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
    private readonly commands: Commands,
    private readonly moments: Moments,
  ) {}

  async dropInherited(): Promise<void> {
    const { fleets, stacks } = this.recorder.ahead;
    const reason = 'The office has restarted.';
    await this.recorder.recordOrOwe([
      ...Object.values(fleets).map((fleet) => ({ type: 'fleet-off', fleet, reason }) as const),
      ...Object.values(stacks).map((stack) => ({ type: 'stack-off', stack, set: false, reason }) as const),
    ]);
  }

  async fleet(user: string, ends: Ends): Promise<Verdict> {
    const entry = this.prepare(user, ends);
    if ('name' in entry) return this.commands.refuse(entry);
    entry.order.awaitTrain();
    this.starting.add(entry);
    const verdict = await this.send(entry, () => this.starting.has(entry));
    if (!this.starting.delete(entry) || verdict.outcome !== 'accepted') return verdict;
    for (const other of this.at(ends.entrance, false)) this.end(other, 'It was fleeted anew.');
    this.entries.add(entry);
    void this.recorder.recordOrOwe([{ type: 'fleet-on', fleet: entry.record }]);
    return verdict;
  }

  stack(user: string, ends: Ends): Verdict {
    const stacked = this.at(ends.entrance, true);
    if (stacked.some(({ record }) => record.exit === ends.exit)) return ACCEPTED;
    if (stacked.length >= MAX_STACKED_PER_SIGNAL)
      return this.commands.refuse({ name: 'stack-full', object: ends.entrance });
    const entry = this.prepare(user, ends);
    if ('name' in entry) return this.commands.refuse(entry);
    const stack = { stackId: randomUUID(), ...entry.record };
    this.entries.add({ ...entry, record: stack });
    void this.recorder.recordOrOwe([{ type: 'stack-on', stack }]);
    return ACCEPTED;
  }

  unfleet(user: string, entrance: string): Verdict {
    return this.withdraw(user, entrance, this.at(entrance, false)[0]);
  }

  unstack(user: string, { entrance, exit }: Ends): Verdict {
    return this.withdraw(
      user,
      entrance,
      this.at(entrance, true).find(({ record }) => record.exit === exit),
    );
  }

  /** The dispatcher wants this signal at Stop: nothing may clear it again for the route that is cancelled. */
  hold(user: string, signal: string): void {
    const exit = signalIn(this.recorder.ahead, signal)?.exit;
    for (const entry of [...this.entries, ...this.starting]) {
      const { order, record } = entry;
      if (!order.route.legs.some(({ entrance }) => entrance === signal)) continue;
      if (isStack(record) && record.exit !== exit && entry !== this.sending) continue;
      this.starting.delete(entry);
      this.end(entry, `${user} cancelled ${signal}.`);
    }
  }

  dropIn(zone: string): void {
    const { territory } = this.options;
    for (const entry of this.entries) {
      const here = zoneAt(territory, ownerOf(territory, entry.record.entrance))?.id === zone;
      if (here) this.end(entry, `${zone} may have begun a mode change.`);
    }
  }

  /** Gives the work that it has started. */
  look(): Promise<void>[] {
    const [picture, moment] = [this.recorder.ahead, this.moments.now()];
    for (const entry of this.entries) {
      const { order } = entry;
      // Nobody could withdraw it during the outage, and it would be asked for at a moment that nobody chose.
      const reason = picture.unlogged
        ? 'The journal cannot be written.'
        : (order.lapse(picture) ?? order.watchSignal(picture, moment, settleMsFor(this.options.pollMs)));
      if (reason !== undefined) this.end(entry, reason);
    }
    const due = [...this.entries].filter(({ order }) => order.isDue(picture, moment));
    const next = due.find(({ record }) => isStack(record)) ?? due[0];
    return next && !this.sending && !this.mustWait() ? [this.fire(next)] : [];
  }

  private async fire(entry: Entry): Promise<void> {
    const { order, record } = entry;
    this.sending = entry;
    const verdict = await this.send(entry, () => this.entries.has(entry) && !this.mustWait());
    this.sending = undefined;
    if (verdict.outcome !== 'accepted') {
      const reason = order.notTaken(verdict, this.recorder.ahead, this.moments.now());
      if (reason !== undefined) this.end(entry, reason);
    } else if (isStack(record)) this.end(entry, 'The route is set.', true);
    else order.awaitTrain();
  }

  private send({ order, record }: Entry, wanted: () => boolean): Promise<Verdict> {
    const { entrance, exit, user } = record;
    return this.commands.cause(
      isStack(record) ? 'stack' : 'fleet',
      user,
      { type: 'route', entrance, exit },
      () =>
        wanted() && !order.lapse(this.recorder.ahead) ? undefined : { name: 'withdrawn', object: entrance },
    );
  }

  /** One of these may be about to end a standing route, which must not slip out ahead of the news. */
  private mustWait(): boolean {
    const weighty = ['mode', 'block', 'local', 'cancel', 'release', 'unfleet', 'unstack'];
    return this.commands.pending().some(({ command, cause }) => !cause && weighty.includes(command.type));
  }

  private prepare(user: string, { entrance, exit }: Ends): Entry | Refusal {
    const { territory, clock } = this.options;
    const picture = this.recorder.ahead;
    const routes = routesBetween(territory, picture, { entrance, exit });
    const open = routes.filter((route) => !blockOn(picture, route));
    const refusal = obstacleTo(territory, picture, entrance, open[0] ?? routes[0]);
    if (refusal) return refusal;
    if (open.length === 0) {
      return {
        name: exitsOf(territory, entrance).includes(exit) ? 'not-in-mode' : 'no-route',
        object: entrance,
      };
    }
    const order = new StandingOrder(territory, picture, user, open);
    return { order, record: { entrance, exit, tracks: order.route.tracks, user, since: iso(clock.nowMs()) } };
  }

  private at(entrance: string, stacked: boolean): Entry[] {
    return [...this.entries].filter(
      ({ record }) => record.entrance === entrance && isStack(record) === stacked,
    );
  }

  private withdraw(user: string, entrance: string, entry: Entry | undefined): Verdict {
    if (!entry) return this.commands.refuse({ name: 'not-stacked', object: entrance });
    this.end(entry, `${user} withdrew it.`);
    return ACCEPTED;
  }

  private end(entry: Entry, reason: string, set = false): void {
    if (!this.entries.delete(entry)) return;
    const { record } = entry;
    void this.recorder.recordOrOwe([
      isStack(record)
        ? { type: 'stack-off', stack: record, set, reason }
        : { type: 'fleet-off', fleet: record, reason },
    ]);
  }
}
