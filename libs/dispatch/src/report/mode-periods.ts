// A zone's modes as they were, against its schedule.
import type { JournalEvent, ModePeriod, RefusedCommand, ZoneReport, ZoneStatus } from '@highball/contracts';
import { find, type Zone } from '@highball/territory';
import { iso } from '../reading';
import { changesBetween, SCHEDULE_REPEATS_MS } from '../schedule';
import { earlier, later, sightingOf, type Scene } from '../sheet/scene';
import { againstSchedule, type Due, type Held } from './against-schedule';
import { refusalIn } from './refusals';

/** A request that the field never answered is not the cause of a change that begins much later. */
const REQUEST_LAPSES_MS = 600_000;

export class ModePeriods {
  private readonly shown: { state: string; from: string; seq: number }[] = [];
  private readonly held: Held[] = [];
  private readonly refused: { mode: string; refusal: RefusedCommand }[] = [];
  private readonly asked = new Map<
    string,
    { mode: string; requested: NonNullable<ModePeriod['requested']> }
  >();
  /** The zone as each office had it, since a new file may bring a new schedule. */
  private readonly editions: { from: string; zone: Zone | undefined }[];

  constructor(
    private readonly scene: Scene,
    private zone: Zone,
  ) {
    const { picture, time, territory } = scene.opening;
    const status = find(picture.objects, zone.id);
    this.editions = [{ from: '', zone: find(territory.zones, zone.id) }];
    this.shown.push({ state: 'unknown', from: time, seq: picture.seq });
    if (status?.kind === 'zone') this.see(status, picture.seq, time);
  }

  /** A mode's id, `changing` or `unknown`. */
  get state(): string {
    return this.shown.at(-1)?.state ?? 'unknown';
  }

  take(event: JournalEvent): void {
    const { seq, time } = event;
    if (event.gapSince !== undefined) this.show('unknown', seq, event.gapSince);
    if (event.type === 'office-started') {
      const zone = find(this.scene.territory.zones, this.zone.id);
      this.editions.push({ from: time, zone });
      this.zone = zone ?? this.zone;
    } else if (event.type === 'state' && event.kind === 'zone' && event.id === this.zone.id) {
      this.see(event, seq, time, event);
    } else if (event.type === 'command' || event.type === 'outcome') {
      const { command, commandId, user } = event;
      if (command.type !== 'mode' || command.zone !== this.zone.id) return;
      const refusal = refusalIn(event);
      if (event.type === 'command')
        this.asked.set(commandId, { mode: command.mode, requested: { seq, time, user } });
      if (!refusal) return;
      this.asked.delete(commandId);
      this.refused.push({ mode: command.mode, refusal });
    }
  }

  report(): ZoneReport {
    const { span, end, gaps } = this.scene;
    const blind = gaps.at(-1);
    if (blind && blind.to >= span.to) this.show('unknown', blind.seq, blind.from);
    const clip = <Part extends { from: string; to: string }>(parts: Part[], until: string) =>
      parts
        .map((part) => ({ ...part, from: later(part.from, span.from), to: earlier(part.to, until) }))
        .filter(({ from, to }) => from < to);
    const actual = this.shown.map((each, index) => ({ ...each, to: this.shown[index + 1]?.from ?? end }));
    const schedule = this.schedule();
    return {
      zone: this.zone.id,
      name: this.zone.name,
      modes: this.zone.modes.map(({ id, name }) => ({ id, name })),
      scheduled: clip(schedule, span.to).map(({ mode, from, to }) => ({ state: mode, from, to })),
      actual: clip(actual, end),
      periods: againstSchedule(this.scene, { schedule, actual, held: this.held, refused: this.refused }),
    };
  }

  private see(status: ZoneStatus, seq: number, time: string, event?: JournalEvent): void {
    const [was, state] = [this.state, status.stale ? 'unknown' : status.state];
    this.show(state, seq, time);
    if (state === was || state === 'unknown') return;
    const last = this.held.at(-1);
    const sighting = event ? sightingOf(event, was !== 'unknown') : { seq };
    if (last && last.to === undefined) {
      // Out of sight and back in the same mode is one period, whose blind part the band shows.
      if (last.period.mode === state) return;
      last.to = time;
      last.period.ended = sighting;
    }
    if (state === 'changing') return;
    const since = iso(Date.parse(last?.to ?? time) - REQUEST_LAPSES_MS);
    const { requested } =
      [...this.asked.values()].findLast((ask) => ask.mode === state && ask.requested.time >= since) ?? {};
    this.asked.clear();
    const origin = sighting.time === undefined ? 'found' : 'unscheduled';
    this.held.push({
      from: time,
      period: { mode: state, status: origin, requested, began: sighting, refused: [] },
    });
  }

  private show(state: string, seq: number, time: string): void {
    if (state !== this.state)
      this.shown.push({ state, seq, from: later(time, this.shown.at(-1)?.from ?? time) });
  }

  private schedule(): Due[] {
    const { span, territory } = this.scene;
    const [fromMs, toMs] = [
      Date.parse(span.from) - SCHEDULE_REPEATS_MS,
      Date.parse(span.to) + SCHEDULE_REPEATS_MS,
    ];
    const changes = this.editions.flatMap(({ from, zone }, index) => {
      if (index > 0 && zone === this.editions[index - 1]?.zone) return [];
      const until = this.editions.slice(index).find((edition) => edition.zone !== zone)?.from ?? iso(toMs);
      const all = zone ? changesBetween(zone, territory.timeZone, fromMs, toMs) : [];
      return all
        .map(({ mode, dueMs }) => ({ mode, dueAt: iso(dueMs) }))
        .filter(({ dueAt }) => from <= dueAt && dueAt < until);
    });
    return changes.map(({ mode, dueAt }, index) => ({
      mode,
      from: dueAt,
      to: changes[index + 1]?.dueAt ?? iso(toMs),
    }));
  }
}
