// The part of RailJSON 3 that a territory is made from. Other keys, `routes` among them, are dropped unread.
import * as z from 'zod';

export const MAX_SECTIONS = 2000;
export const MAX_OBJECTS = 10_000;
const MAX_LENGTH_M = 1_000_000;

const Id = z.string().min(1).max(255);
const list = <T extends z.ZodType>(entry: T) =>
  z
    .array(entry)
    .nullish()
    .transform((entries) => entries ?? []);
/** What only improves the result is ignored when it is in another form. */
const hint = <T extends z.ZodType>(entry: T) => entry.optional().catch(undefined);
const word = <const T extends readonly string[]>(words: T) =>
  z.preprocess((value) => (typeof value === 'string' ? value.trim().toUpperCase() : value), z.enum(words));

const located = { track: Id, position: z.number() };
const Located = z.object({ id: Id, ...located });
const Unused = list(z.object({ id: hint(Id) }).catch({}));

const Section = z.object({
  id: Id,
  length: z.number().min(0).max(MAX_LENGTH_M),
  geo: hint(z.object({ coordinates: z.array(z.tuple([z.number(), z.number()], z.number())) })),
  slopes: hint(z.array(z.unknown())),
  curves: hint(z.array(z.unknown())),
  loading_gauge_limits: hint(z.array(z.unknown())),
  extensions: hint(z.object({ sncf: z.object({ track_name: z.string() }) })),
});

const Switch = z.object({
  id: Id,
  switch_type: Id,
  ports: z.record(z.string(), z.object({ track: Id, endpoint: word(['BEGIN', 'END']) })),
});

const SwitchType = z.object({
  id: Id,
  ports: z.array(Id),
  groups: z.record(z.string(), z.array(z.object({ src: Id, dst: Id }))),
});

const Signal = Located.extend({
  direction: word(['START_TO_STOP', 'STOP_TO_START']),
  logical_signals: list(z.object({ settings: z.record(z.string(), z.unknown()).nullish() })),
});

const OperationalPoint = z.object({
  id: Id,
  name: hint(z.string()),
  parts: list(z.object(located)),
  extensions: hint(z.object({ identifier: z.object({ name: z.string() }) })),
});

export const RailJson = z.object({
  version: hint(z.string().regex(/^[\w.-]{1,20}$/)),
  track_sections: z.array(Section).min(1),
  switches: list(Switch),
  extended_switch_types: list(SwitchType),
  detectors: list(Located),
  buffer_stops: list(Located),
  signals: list(Signal),
  operational_points: list(OperationalPoint),
  speed_sections: Unused,
  electrifications: Unused,
  neutral_sections: Unused,
  level_crossings: Unused,
});
export type RailJson = z.infer<typeof RailJson>;
export type Section = z.infer<typeof Section>;
export type Switch = z.infer<typeof Switch>;
