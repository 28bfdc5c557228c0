// The modes, blocks, directives and gaps of a stringline, from the journal's events.
import type { Block, Directive, JournalEvent } from '@highball/contracts';
import {
  changesBetween,
  localTime,
  sayDirective,
  sayTerms,
  scheduleAt,
  stretchOf,
  tracksOf,
} from '@highball/dispatch';
import type { Opening } from '@highball/dispatch';
import { find, type Territory, type Zone } from '@highball/territory';
import type { ChartBox, Mileposts, ModeBand } from './chart';
import { milepostsOf } from './ground';

interface Held<What> {
  what: What;
  fromMs: number;
  /** Absent while it lasts. */
  toMs?: number;
}

/** `seenMs` is where the record ends, `asOfMs` the chart's present, and `toMs` the end of its period. */
export interface Horizon {
  seenMs: number;
  asOfMs: number;
  toMs: number;
}

export class Areas {
  private readonly modes = new Map<string, Held<string>[]>();
  private readonly blocks = new Map<string, Held<Block>>();
  private readonly directives = new Map<string, Directive>();
  private readonly gaps: { fromMs: number; toMs: number }[] = [];

  constructor({ picture, time }: Opening) {
    for (const [id, { kind, state, stale }] of Object.entries(picture.objects))
      if (kind === 'zone') this.see(id, stale ? 'unknown' : state, Date.parse(time));
    for (const block of Object.values(picture.blocks)) this.place(block);
    for (const directive of Object.values(picture.directives))
      this.directives.set(directive.directiveId, directive);
  }

  take(event: JournalEvent): void {
    const timeMs = Date.parse(event.time);
    if (event.gapSince !== undefined) {
      const fromMs = Date.parse(event.gapSince);
      if (fromMs < timeMs) this.gaps.push({ fromMs, toMs: timeMs });
      for (const zone of this.modes.keys()) this.see(zone, 'unknown', fromMs);
    }
    if (event.type === 'state' && event.kind === 'zone')
      this.see(event.id, event.stale ? 'unknown' : event.state, timeMs);
    else if (event.type === 'directive') this.directives.set(event.directive.directiveId, event.directive);
    else if (event.type === 'block-on') this.place(event.block);
    else if (event.type === 'block-off') this.place(event.block, timeMs);
  }

  bands(territory: Territory, { seenMs, asOfMs, toMs }: Horizon): ModeBand[] {
    return Object.values(territory.zones).flatMap((zone) => {
      const held = this.modes.get(zone.id) ?? [];
      const starts = [
        { mode: scheduleAt(zone, territory.timeZone, asOfMs).due ?? 'unknown', dueMs: asOfMs },
        ...changesBetween(zone, territory.timeZone, asOfMs, toMs),
      ];
      const ahead = starts.map(({ mode, dueMs }, index) => ({
        ...{ what: mode, fromMs: dueMs, toMs: starts[index + 1]?.dueMs ?? toMs },
      }));
      return [
        ...held.flatMap((each) => bandOf(territory, zone, { toMs: seenMs, ...each }, false)),
        ...ahead.flatMap((each) => bandOf(territory, zone, each, true)),
      ];
    });
  }

  /** What still stands is drawn on to the end of the period, or to the time at which it is expected to end. */
  boxes(territory: Territory, { seenMs, asOfMs, toMs }: Horizon): ChartBox[] {
    const say = (timeMs: number) => localTime(timeMs, territory.timeZone, 'minutes');
    const span = (fromMs: number, endMs?: number) =>
      endMs === undefined ? `since ${say(fromMs)}` : `${say(fromMs)} to ${say(endMs)}`;
    const blocks = [...this.blocks.values()].flatMap(({ what, fromMs, toMs: endMs }): ChartBox[] => {
      const mileposts = reachOf(territory, what.target);
      const label = `Block ${what.target}`;
      const title = `${label}, ${span(fromMs, endMs)}, by ${what.owner}${what.reason && `: ${what.reason}`}`;
      return mileposts ? [{ kind: 'block', fromMs, toMs: endMs ?? toMs, mileposts, label, title }] : [];
    });
    const directives = [...this.directives.values()].flatMap((directive): ChartBox[] => {
      const { terms, effective, ended, until } = directive;
      const tracks = tracksOf(territory, terms).filter((track) => find(territory.tracks, track));
      if (!effective || tracks.length === 0) return [];
      const stretch = stretchOf(territory, terms);
      const [fromMs, endMs] = [Date.parse(effective.at), ended && Date.parse(ended.at)];
      const expectedMs = until !== undefined && Date.parse(until) > asOfMs ? Date.parse(until) : toMs;
      const label = sayDirective(directive);
      return [
        {
          ...{ kind: 'directive', fromMs, toMs: endMs ?? expectedMs, label },
          mileposts: stretch ? [stretch.fromMilepost, stretch.toMilepost] : milepostsOf(territory, tracks),
          title: `${label}, ${span(fromMs, endMs)}: ${sayTerms(territory, terms)}`,
        },
      ];
    });
    const gaps = [...this.gaps, { fromMs: seenMs, toMs: Math.min(asOfMs, toMs) }].map((gap): ChartBox => ({
      ...{ ...gap, kind: 'gap', mileposts: milepostsOf(territory), label: 'Not recorded' },
      title: `Nothing was recorded from ${span(gap.fromMs, gap.toMs)}`,
    }));
    return [...gaps, ...blocks, ...directives].filter((box) => box.fromMs < box.toMs);
  }

  private see(zone: string, state: string, timeMs: number): void {
    const held = this.modes.get(zone) ?? [];
    const last = held.at(-1);
    if (last?.what === state) return;
    if (last) last.toMs = timeMs;
    held.push({ what: state, fromMs: timeMs });
    this.modes.set(zone, held);
  }

  /** A mode's own blocks say no more than its band does. */
  private place(block: Block, toMs?: number): void {
    const fromMs = Date.parse(block.placedAt);
    if (block.kind !== 'mode')
      this.blocks.set(`${block.blockId} ${block.placedAt}`, { what: block, fromMs, toMs });
  }
}

function bandOf(
  territory: Territory,
  zone: Zone,
  held: Required<Held<string>>,
  scheduled: boolean,
): ModeBand[] {
  const { what, fromMs, toMs } = held;
  const mode = zone.modes.find(({ id }) => id === what);
  if (!mode || fromMs >= toMs) return [];
  const label = `${mode.id} ${mode.name}`;
  return [
    {
      ...{ zone: zone.id, mode: mode.id, traffic: mode.traffic, fromMs, toMs, label },
      mileposts: milepostsOf(territory, zone.tracks),
      title: `${zone.name}: mode ${label}${scheduled ? ', as scheduled' : ''}`,
      ...(scheduled && { scheduled }),
    },
  ];
}

/** The mileposts of a track, a switch, a derail or a signal. Nothing for one that the territory no longer has. */
function reachOf(territory: Territory, id: string): Mileposts | undefined {
  if (find(territory.tracks, id)) return milepostsOf(territory, [id]);
  const device = find(territory.devices, id);
  const places = device?.places ?? [find(territory.signals, id)?.place ?? ''];
  const mileposts = places.flatMap((place) => find(territory.places, place)?.milepost ?? []);
  if (device?.hand) mileposts.push(device.hand.milepost);
  return mileposts.length > 0 ? [Math.min(...mileposts), Math.max(...mileposts)] : undefined;
}
