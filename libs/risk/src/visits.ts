// Where each train was and when, from a simulation or a journal. Meets and passes are counted from this.
import { Heading, TrainClass, type JournalEvent } from '@highball/contracts';
import { decodeText, InputError, type Source } from '@highball/documents';
import type { Territory } from '@highball/territory';
import * as z from 'zod';

export const MAX_SIMULATION_BYTES = 128 * 2 ** 20;
const DAY_S = 86_400;

export interface Visit {
  train: string;
  class: TrainClass;
  heading?: Heading;
  track: string;
  fromS: number;
  toS: number;
}

export interface Movements {
  visits: Visit[];
  days: number;
  notes: string[];
}

const Simulation = z.object({
  format: z.literal(1),
  territory: z.string(),
  days: z.number().positive(),
  deadlock: z.unknown().optional(),
  violations: z.array(z.unknown()).default([]),
  trips: z.array(
    z.object({
      id: z.string(),
      class: TrainClass,
      heading: Heading,
      tracks: z.array(z.object({ track: z.string(), fromS: z.number(), toS: z.number() })),
    }),
  ),
});

export function readSimulation({ file, bytes }: Source, territory: Territory): Movements {
  const refuse = (message: string, mend = `Give what "highball simulate ${territory.id} --json" writes.`) =>
    new InputError({ file, message, mend });
  if (bytes.length > MAX_SIMULATION_BYTES)
    throw refuse(
      `A simulation may have at most ${MAX_SIMULATION_BYTES / 2 ** 20} MiB.`,
      'Simulate fewer days.',
    );
  const text = decodeText(bytes, file);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw refuse('This is not JSON, or it is cut short.');
  }
  const { data, error } = Simulation.safeParse(json);
  if (error)
    throw refuse(`This is not a simulation: "${error.issues[0]?.path.join('.') ?? ''}" is missing or wrong.`);
  if (data.territory !== territory.id) throw refuse(`This simulation is of ${data.territory}.`);
  if (data.deadlock !== undefined || data.violations.length > 0)
    throw refuse(
      `This simulation ended early, in a ${data.deadlock === undefined ? 'violation' : 'deadlock'}.`,
      'Give one that ran all its days.',
    );
  const visits = data.trips.flatMap(({ id, tracks, ...trip }) =>
    tracks.map((visit) => ({ train: id, ...trip, ...visit })),
  );
  return {
    visits,
    days: data.days,
    notes: [`Counted from ${data.trips.length} simulated trips in ${data.days} d.`],
  };
}

/** Follows the describer's trains through a journal, oldest event first. */
export class JournalVisits {
  private readonly done: Omit<Visit, 'class'>[] = [];
  private readonly open = new Map<string, Omit<Visit, 'class'>[]>();
  /** A class may be told long after the train has entered. */
  private readonly classes = new Map<string, TrainClass | undefined>();

  add(event: JournalEvent): void {
    if (event.type !== 'train') return;
    const { trainId: train, heading } = event.train;
    const nowS = Date.parse(event.time) / 1000;
    const gone = event.change === 'left' || event.change === 'removed' || event.train.inSpur === true;
    const tracks = gone ? [] : event.train.tracks;
    this.classes.set(train, event.train.class ?? this.classes.get(train));
    const before = this.open.get(train) ?? [];
    for (const visit of before) if (!tracks.includes(visit.track)) this.done.push({ ...visit, toS: nowS });
    const now = tracks.map((track) => {
      const visit = before.find((each) => each.track === track) ?? {
        train,
        track,
        heading,
        fromS: nowS,
        toS: nowS,
      };
      return { ...visit, heading: visit.heading ?? heading };
    });
    if (gone) this.open.delete(train);
    else this.open.set(train, now);
  }

  /** The times are those of the journal's first and last events. */
  movements(fromMs: number, toMs: number): Movements {
    const standing = [...this.open.values()].flat().map((visit) => ({ ...visit, toS: toMs / 1000 }));
    const days = Math.max(1, (toMs - fromMs) / 1000) / DAY_S;
    const unknown = [...this.classes.values()].filter((each) => each === undefined).length;
    return {
      visits: [...this.done, ...standing].map((visit) => ({
        ...visit,
        class: this.classes.get(visit.train) ?? 'freight',
      })),
      days,
      notes: [
        `Counted from ${this.classes.size} trains in ${(days * 24).toFixed(1)} h of the journal.`,
        ...(days < 1 ? ['That is less than a day, so the figures per day and per year may be far out.'] : []),
        ...(unknown > 0 ? [`Trains of unknown class, counted as freight: ${unknown}.`] : []),
      ],
    };
  }
}
