// The demo's trains: a timetable that brings them to the edges, where they wait for the dispatcher.
import { Command, Heading, ObjectId, type Announced, type GuideStep } from '@highball/contracts';
import { readDocument, type Source } from '@highball/documents';
import { get, reservedIn, type Territory } from '@highball/territory';
import { DateTime } from 'luxon';
import * as z from 'zod';
import type { Railroad } from './railroad';
import { Names } from './names';
import { protectionAgainst } from './protected-track';
import { PlacementEntry, States } from './scenario';
import { tracksUnder, type Placement } from './train';

const DEMO_FORMAT = 1;
/** A train is brought to its platform this long before it is due out. */
const LEAD_MS = 60_000;
/** One that cannot get in for this long is annulled, so that trains do not queue up without end. */
const PATIENCE_MS = 10 * 60_000;
/** An edge track shows clear for this long between two trains, or a poll could take them for one. */
const GAP_MS = 45_000;
const DAY_MS = 24 * 3600_000;

const TimeOfDay = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'Write a time from "00:00" to "23:59"');

const DemoFile = z.strictObject({
  format: z.int().min(1),
  // A date matters where the schedule differs by the day of the week.
  startsAt: z
    .string()
    .regex(
      /^(\d{4}-\d\d-\d\d[T ])?([01]\d|2[0-3]):[0-5]\d$/,
      'Write a time such as "10:00" or 2026-06-01T10:00',
    ),
  waiting: z.array(PlacementEntry.extend({ exit: ObjectId.optional() })).default([]),
  timetable: z
    .array(
      PlacementEntry.extend({
        heading: Heading,
        exit: ObjectId,
        departs: z.array(z.strictObject({ first: TimeOfDay, last: TimeOfDay, everyMinutes: z.int().min(1) })),
      }),
    )
    .default([]),
  guide: z
    .array(z.strictObject({ text: z.string(), command: Command.optional(), until: States }))
    .default([]),
});

interface Service extends Placement {
  exit: string;
  /** Minutes after midnight. */
  minutes: number[];
  /** For a train that runs once, under its own name. */
  departsMs?: number;
}

interface Waiting extends Placement {
  exit?: string;
}

export interface DemoPlan {
  startsAt: string;
  waiting: Waiting[];
  services: Service[];
  guide: GuideStep[];
}

export function readDemo(source: Source, territory: Territory): DemoPlan {
  const document = readDocument(source, DemoFile, DEMO_FORMAT);
  const names = new Names(document, territory);
  const minutesOf = (time: string) => Number(time.slice(0, 2)) * 60 + Number(time.slice(3));
  const { startsAt, waiting, timetable, guide } = document.value;
  const plan: DemoPlan = {
    startsAt,
    waiting: waiting.map(({ exit, ...entry }, index) => ({
      ...names.placement(['waiting', index], entry),
      ...(exit !== undefined && { exit: names.track(['waiting', index, 'exit'], exit) }),
    })),
    services: timetable.map(({ departs, exit, ...entry }, index) => ({
      ...names.placement(['timetable', index], entry),
      exit: names.track(['timetable', index, 'exit'], exit),
      minutes: departs.flatMap(({ first, last, everyMinutes }) => {
        const count = Math.floor((minutesOf(last) - minutesOf(first)) / everyMinutes) + 1;
        return Array.from({ length: Math.max(0, count) }, (_, nth) => minutesOf(first) + nth * everyMinutes);
      }),
    })),
    guide: guide.map(({ text, command, until }, index) => ({
      text,
      command: command && names.command(['guide', index, 'command'], command),
      until: names.states(['guide', index, 'until'], until),
    })),
  };
  document.failOnProblems();
  return plan;
}

interface Trip {
  service: Service;
  train: string;
  departsMs: number;
}

/** Stands in for the railroad beyond the edges. The railroad's clock must count from 1970. */
export class Traffic {
  private trips: Trip[] = [];
  private atPlatform: Trip[] = [];
  private waiting: readonly Waiting[] = [];
  private plannedToMs: number;
  private readonly entries: Set<string>;
  private readonly lastOccupiedMs = new Map<string, number>();

  constructor(
    private readonly services: Service[],
    private readonly railroad: Railroad,
  ) {
    this.plannedToMs = railroad.nowMs;
    this.entries = new Set(services.map(({ track }) => track));
  }

  /** A demo may start in any mode, which may keep a track for the other class. */
  placeWaiting(waiting: readonly Waiting[]): void {
    const { territory, world } = this.railroad;
    this.waiting = waiting;
    for (const placement of waiting) {
      const track = get(territory.tracks, placement.track);
      const mode = this.railroad.indications(track.controlPoint)?.zone?.mode;
      if ((reservedIn(track, mode) ?? placement.class) === placement.class) world.place(placement);
    }
  }

  announced(): Announced[] {
    const { territory, world } = this.railroad;
    const timetabled = this.atPlatform.map(({ service, train }) => ({ ...service, train }));
    return [...this.waiting, ...timetabled].flatMap(({ train, track, exit }) =>
      world.trains
        .filter((each) => each.id === train && tracksUnder(territory, each).includes(track))
        .map((each) => ({ train, track, class: each.class, heading: each.heading, exit })),
    );
  }

  bringTrains(): void {
    const { nowMs, world, territory } = this.railroad;
    while (this.plannedToMs < nowMs + DAY_MS) this.planDay();
    this.atPlatform = this.atPlatform.filter(({ train, service }) =>
      world.trains.some(
        (candidate) => candidate.id === train && tracksUnder(territory, candidate).includes(service.track),
      ),
    );
    for (const track of this.entries) if (world.showsOccupied(track)) this.lastOccupiedMs.set(track, nowMs);
    const due = this.trips.filter(({ departsMs }) => departsMs - LEAD_MS <= nowMs);
    for (const trip of due) {
      // It waits outside while an earlier train needs its track, or the two would block each other.
      const needed = this.atPlatform.some(({ service }) => service.exit === trip.service.track);
      const placed =
        !needed &&
        this.admits(trip.service) &&
        world.place({ ...trip.service, train: trip.train }) === undefined;
      if (placed) this.atPlatform.push(trip);
      if (placed || nowMs > trip.departsMs + PATIENCE_MS) this.trips.splice(this.trips.indexOf(trip), 1);
    }
  }

  /** No train is sent in against a route or a block, or onto a track that the mode keeps for the other class. */
  private admits({ track, class: trainClass }: Service): boolean {
    const edge = get(this.railroad.territory.tracks, track);
    const { controlPoint } = edge;
    const shown = this.railroad.indications(controlPoint);
    const state = shown?.tracks[track];
    if (!state || state.occupied || state.blocked || state.lined) return false;
    if (protectionAgainst(this.railroad, track) !== undefined) return false;
    if (this.railroad.nowMs < (this.lastOccupiedMs.get(track) ?? -Infinity) + GAP_MS) return false;
    if ((reservedIn(edge, shown.zone?.mode) ?? trainClass) !== trainClass) return false;
    if (!shown.zone) return true;
    const mode = get(
      this.railroad.territory.zones,
      get(this.railroad.territory.controlPoints, controlPoint).zone ?? '',
    ).modes.find(({ id }) => id === shown.zone?.mode);
    return mode !== undefined && [trainClass, 'shared'].includes(mode.traffic);
  }

  private planDay(): void {
    const day = DateTime.fromMillis(this.plannedToMs, { zone: this.railroad.territory.timeZone }).startOf(
      'day',
    );
    const trips = this.services.flatMap((service) =>
      service.minutes.map((minutes): Trip => {
        const departs = day.set({ hour: Math.floor(minutes / 60), minute: minutes % 60 });
        return {
          service,
          train: `${service.train}${departs.toFormat('HHmm')}`,
          departsMs: departs.toMillis(),
        };
      }),
    );
    const endMs = day.plus({ days: 1 }).toMillis();
    for (const service of this.services) {
      const { train, departsMs = Infinity } = service;
      if (departsMs < endMs) trips.push({ service, train, departsMs });
    }
    this.trips.push(
      ...trips
        .filter(({ departsMs }) => departsMs >= this.plannedToMs)
        .toSorted((a, b) => a.departsMs - b.departsMs),
    );
    this.plannedToMs = endMs;
  }
}
