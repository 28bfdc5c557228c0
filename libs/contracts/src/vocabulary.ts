import * as z from 'zod';

export const Position = z.enum(['normal', 'reverse']);
export type Position = z.infer<typeof Position>;

export const TrainClass = z.enum(['passenger', 'freight']);
export type TrainClass = z.infer<typeof TrainClass>;

export const Heading = z.enum(['north', 'south', 'east', 'west']);
export type Heading = z.infer<typeof Heading>;

/** `restricting`: proceed, prepared to stop short of a train. `approach`: prepared to stop at the next signal. */
export const Aspect = z.enum(['stop', 'restricting', 'approach', 'clear']);
export type Aspect = z.infer<typeof Aspect>;

export const Role = z.enum(['dispatcher', 'maintainer', 'supervisor', 'viewer']);
export type Role = z.infer<typeof Role>;

export const ObjectId = z.string().min(1).max(64);

/** An instant in UTC, as ISO 8601. */
export const Instant = z.iso.datetime();

/** The name under which the office acts by itself. No account can have it. */
export const OFFICE_USER = '(office)';

/** The id that the office gives a block, a train, an alarm or a stacked route. */
export const RecordId = z.string().min(1).max(160);

export const MAX_REASON_LENGTH = 500;

/** A reason that has to be given. */
export const StatedReason = z.string().trim().min(1).max(MAX_REASON_LENGTH);
