// The territory file, format 1. docs/territory-format.md explains each key.
import { Desk, Heading, Position, TrainClass } from '@highball/contracts';
import * as z from 'zod';
import { CAB_KEYS } from './cab-schema';
import type { Performance } from './model';
import { Id, Milepost, Text } from './schema-words';
import { DAY_WORDS } from './week';

export const TERRITORY_FORMAT = 1;

const Ids = z.array(Id).default([]);
const At = z.tuple([z.number(), z.number()]);
const Positions = z.record(Id, Position);
const table = <T extends z.ZodType>(entry: T) => z.record(Id, entry).default({});

const Spot = z.strictObject({ milepost: Milepost, at: At });
const owned = { controlPoint: Id.optional() };

const turnout = { divergingMph: z.number().min(1).max(220).optional() };

const seconds = (fallback: number, least = 1) => z.number().min(least).max(3600).default(fallback);
const Timing = z.strictObject({
  throwS: seconds(4),
  timeLockingS: seconds(60),
  // 49 CFR 236.309 sets the floor.
  shuntLossS: seconds(5, 5),
  releaseS: seconds(120),
  linkTimeoutS: seconds(2),
  modeChangeS: seconds(60),
  reminderS: seconds(600),
  noCodeS: seconds(3, 0),
});

function performance(defaults: Performance) {
  const figure = (key: keyof Performance, most: number) =>
    z.number().positive().max(most).default(defaults[key]);
  return z
    .strictObject({
      lengthFt: figure('lengthFt', 20_000),
      maxMph: figure('maxMph', 220),
      approachMph: figure('approachMph', 220),
      restrictedMph: figure('restrictedMph', 220),
      accelerationMphPerS: figure('accelerationMphPerS', 10),
      brakeMphPerS: figure('brakeMphPerS', 10),
      emergencyBrakeMphPerS: figure('emergencyBrakeMphPerS', 10),
    })
    .prefault({});
}

const Trains = z.strictObject({
  passenger: performance({
    lengthFt: 200,
    maxMph: 65,
    approachMph: 38,
    restrictedMph: 20,
    accelerationMphPerS: 2,
    brakeMphPerS: 2.2,
    emergencyBrakeMphPerS: 4.5,
  }),
  freight: performance({
    lengthFt: 900,
    maxMph: 30,
    approachMph: 30,
    restrictedMph: 20,
    accelerationMphPerS: 0.5,
    brakeMphPerS: 1,
    emergencyBrakeMphPerS: 1.5,
  }),
});

const ControlPoint = z.strictObject({
  name: Text.optional(),
  milepost: Milepost,
  portOffset: z.int().min(0).max(9999),
  unit: z.int().min(1).max(247).default(1),
});

const Signal = Spot.partial().extend({
  ...owned,
  joint: Id.optional(),
  governs: Heading,
  tripStop: z.boolean().default(false),
  noCode: z.boolean().default(false),
  automatic: z.boolean().default(false),
  locking: z.enum(['time', 'approach']).default('time'),
});

const HandSwitch = Spot.extend({
  track: Id,
  spur: At,
  toward: Text.optional(),
  class: TrainClass.default('freight'),
  timeS: z.number().min(1).max(3600).optional(),
});

/** Between two places of a run: what their mileposts and positions do not tell of the rail. */
const Rail = z.strictObject({
  lengthFt: z.int().min(1).max(10_000_000).optional(),
  via: z.array(At).max(16).optional(),
});

const Track = z.strictObject({
  ...owned,
  name: Text.optional(),
  reserved: z.union([TrainClass, z.record(Id, TrainClass)]).optional(),
  intrusionDetection: z.boolean().default(false),
  handshake: z.boolean().default(false),
  runs: z.array(z.array(z.union([z.string().max(140), Rail])).min(2)).min(1),
});

const Landmark = Spot.extend({
  kind: z.enum(['station', 'crossing', 'industry']),
  name: Text,
  tracks: z.array(Id).min(1),
  dwellS: seconds(30, 0),
  gtfsStop: z.union([Text, z.array(Text)]).optional(),
});

const Presence = z.strictObject({ class: TrainClass, track: Id.optional(), heading: Heading.optional() });

const Rule = z.strictObject({
  id: Id,
  when: Presence.optional(),
  reverse: Id.optional(),
  needs: Positions,
  opensOnlyWithClear: Ids,
});

const Move = z.strictObject({
  class: TrainClass,
  entrance: Id,
  exit: Id,
  via: Ids,
  trainWaiting: z.boolean().default(false),
  turnsBack: z.boolean().default(false),
  clear: Ids,
  unlessStored: Presence.optional(),
  closeInOrder: Ids,
});

const Mode = z.strictObject({
  id: Id,
  name: Text,
  traffic: z.enum([...TrainClass.options, 'shared']),
  holds: Positions.default({}),
  atStop: Ids,
  noExit: Ids,
  alsoClear: Ids,
  confirmOnLeaving: Text.optional(),
  moves: z.array(Move).default([]),
  locking: z.array(Rule).default([]),
});

const Day = z.enum(Object.keys(DAY_WORDS));
const ScheduleEntry = z.strictObject({
  days: z.union([Day, z.array(Day).min(1)]).optional(),
  from: z.string().regex(/^([01]?\d|2[0-3]):[0-5]\d$/, 'Write a time from "00:00" to "23:59"'),
  to: z
    .string()
    .regex(/^(([01]?\d|2[0-3]):[0-5]\d|24:00)$/, 'Write a time from "00:00" to "24:00"')
    .optional(),
  mode: Id,
});

const Zone = z.strictObject({
  name: Text.optional(),
  controlPoints: z.array(Id).min(1),
  modes: z.array(Mode).min(1).max(16),
  schedule: z.array(ScheduleEntry).max(200).default([]),
});

const DeskEntry = z.strictObject({ name: Desk.shape.name.optional(), controlPoints: z.array(Id).min(1) });

const TrackCenters = z.strictObject({
  from: Milepost,
  to: Milepost,
  tracks: z.tuple([Id, Id]).optional(),
  feet: z.number().min(8).max(1000),
  barrier: z.boolean().default(false),
  structure: z.boolean().default(false),
  higher: Id.optional(),
});

export const TerritoryFile = z.strictObject({
  format: z.int().min(1).max(TERRITORY_FORMAT),
  id: Id,
  name: Text,
  timeZone: Text,
  milepostsIncrease: Heading,
  timing: Timing.prefault({}),
  trains: Trains.prefault({}),
  controlPoints: z.record(Id, ControlPoint),
  edges: table(Spot.extend({ toward: Text.optional() })),
  joints: table(Spot),
  signals: table(Signal),
  switches: table(Spot.partial().extend({ ...owned, ...turnout, ends: z.record(Id, Spot).optional() })),
  slips: table(Spot.extend({ ...owned, single: z.boolean().default(false) })),
  diamonds: table(Spot.extend({ milepostB: Milepost.optional() })),
  derails: table(Spot.extend({ ...owned, selfRestoring: z.boolean().default(false) })),
  handSwitches: table(HandSwitch),
  tracks: z.record(Id, Track),
  landmarks: z.array(Landmark).default([]),
  locking: z.array(Rule).default([]),
  zones: table(Zone),
  desks: z.record(Desk.shape.deskId, DeskEntry).default({}),
  trackCenters: z.array(TrackCenters).max(2000).default([]),
  ...CAB_KEYS,
});
export type TerritoryFile = z.infer<typeof TerritoryFile>;
export type RailEntry = z.infer<typeof Rail>;
export type RuleEntry = z.infer<typeof Rule>;
export type MoveEntry = z.infer<typeof Move>;
export type ZoneEntry = z.infer<typeof Zone>;
export type ModeEntry = z.infer<typeof Mode>;

/** For editors. A mode's or rule's id is often written as a bare number, which the reader takes too. */
export function territoryJsonSchema(): object {
  return z.toJSONSchema(TerritoryFile, {
    io: 'input',
    override: ({ zodSchema, jsonSchema }) => {
      if (zodSchema === Id) Object.assign(jsonSchema, { type: ['string', 'number'] });
    },
  });
}
