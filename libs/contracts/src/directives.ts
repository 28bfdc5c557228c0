// Mandatory directives: what is written on a Form D, and what the field holds for it.
import * as z from 'zod';
import { Outcome } from './commands';
import { Protection } from './protections';
import { RefusalName } from './refusals';
import { Instant, ObjectId, RecordId, StatedReason } from './vocabulary';

export const MAX_OPEN_DIRECTIVES = 200;
export const MAX_DIRECTIVES_PER_DAY = 999;
export const MAX_TRACKS_IN_LIMITS = 64;
export const MAX_ADDRESSEES = 20;

/** One line, since it is read out over the radio and printed on a form. */
const Name = z
  .string()
  .trim()
  .min(1)
  .max(64)
  .regex(/^\P{Cc}*$/u, 'Write it on one line.');
const Time = z.iso.datetime({
  offset: true,
  error: 'It is not a time. Write it like 2030-01-15T12:00:00-05:00.',
});
const Milepost = z.number().min(-10_000).max(10_000);
const tracks = z.array(ObjectId).min(1).max(MAX_TRACKS_IN_LIMITS);
const id = z.string().min(1).max(128);

export const CrossingFailure = z.enum(['activation-failure', 'false-activation', 'partial-activation']);
export type CrossingFailure = z.infer<typeof CrossingFailure>;

/** `some`: a flagger, but not for each direction of road traffic. `officer`: a uniformed one. */
export const Flaggers = z.enum(['none', 'some', 'each-direction', 'officer']);
export type Flaggers = z.infer<typeof Flaggers>;

/** Who must be told of a crossing's malfunction. */
export const Party = z.enum(['crews', 'railroads', 'police']);
export type Party = z.infer<typeof Party>;

export const DirectiveTerms = z.discriminatedUnion('kind', [
  // `tracks` are the circuits on which it applies between the mileposts.
  z.object({
    kind: z.literal('speed'),
    tracks,
    fromMilepost: Milepost,
    toMilepost: Milepost,
    mph: z.int().min(1).max(220),
  }),
  // Whole circuits that adjoin, given to one named worker.
  z.object({ kind: z.enum(['out-of-service', 'working-limits', 'foul-time']), tracks, holder: Name }),
  // A landmark, by its name. `milepost` tells apart two of one name.
  z.object({
    kind: z.literal('crossing'),
    crossing: z.string().min(1).max(200),
    milepost: Milepost.optional(),
    failure: CrossingFailure,
    flaggers: Flaggers,
  }),
  // `exit` is the track just beyond the signal's route, and `train` the name of the train that faces it.
  z.object({ kind: z.literal('pass-signal'), signal: ObjectId, exit: ObjectId, train: Name }),
]);
export type DirectiveTerms = z.infer<typeof DirectiveTerms>;
export type DirectiveKind = DirectiveTerms['kind'];

export const DirectiveState = z.enum([
  'draft',
  'transmitted',
  'repeated',
  'in-effect',
  'released',
  'cancelled',
  'void',
]);
export type DirectiveState = z.infer<typeof DirectiveState>;

/** Why a step was refused: the field's reasons, and the office's own. */
export const DirectiveRefusal = z.enum([
  ...RefusalName.options,
  'train-in-limits',
  'fleet-or-stack',
  'other-directive',
  'out-of-order',
  'not-protected',
  'holder-not-clear',
  'too-many-directives',
]);
export type DirectiveRefusal = z.infer<typeof DirectiveRefusal>;

export const DirectiveVerdict = z.object({
  outcome: Outcome,
  reason: z.string().optional(),
  refusal: DirectiveRefusal.optional(),
  obstacles: z.array(ObjectId).optional(),
});
export type DirectiveVerdict = z.infer<typeof DirectiveVerdict>;

const Signed = z.object({ at: Instant, user: z.string() });

export const Directive = z.object({
  /** `number` as text. */
  directiveId: RecordId,
  /** What the field holds it under: YYMMDDNNN, the local date and that day's count. It never repeats. */
  number: z.int(),
  terms: DirectiveTerms,
  state: DirectiveState,
  /** `receiver` is who copied it and where, if that was given. */
  addressees: z.array(
    z.object({ name: z.string(), repeatedAt: Instant.optional(), receiver: z.string().optional() }),
  ),
  remarks: z.string().optional(),
  /** When it is expected to end. After that it alarms, and stands. */
  until: Instant.optional(),
  /** The directive that is cancelled at the moment when this one takes effect. */
  supersedes: RecordId.optional(),
  /** Whose desks it concerns. */
  controlPoints: z.array(ObjectId),
  /** All that the field must hold for it. `ControlPointStatus.protections` says what it does hold. */
  protections: z.array(Protection),
  /** The field may hold some of them: from before the first is sent until the last is seen to be lifted. */
  placed: z.boolean(),
  /** The dispatcher's word that what occupies these tracks is no train. */
  noTrainOn: z.array(ObjectId).optional(),
  /** Why its protections could not all be placed, at the last try. */
  trouble: z.string().optional(),
  drafted: Signed,
  transmitted: Signed.optional(),
  /** The time effective, and the dispatcher's name. */
  effective: Signed.optional(),
  /** `clear` is who reported clear. */
  ended: Signed.extend({
    clear: z.string().optional(),
    reason: z.string().optional(),
    supersededBy: RecordId.optional(),
  }).optional(),
  told: z.partialRecord(Party, Signed).optional(),
});
export type Directive = z.infer<typeof Directive>;

/** `POST /directives`. The holder or the train is an addressee without being listed; other kinds need one. */
export const NewDirective = z.object({
  id,
  terms: DirectiveTerms,
  addressees: z.array(Name).max(MAX_ADDRESSEES).optional(),
  remarks: StatedReason.optional(),
  until: Time.optional(),
  supersedes: RecordId.optional(),
});
export type NewDirective = z.infer<typeof NewDirective>;

/** `POST /directives/ID/steps`. An `id` that has been seen before gets its first answer. */
export const DirectiveStep = z.discriminatedUnion('step', [
  // Places the protections, and is accepted once the field indicates them all. Only then is it read out.
  // `noTrain` is the dispatcher's word that an occupancy in the limits is no train.
  z.object({ id, step: z.literal('transmit'), noTrain: z.boolean().optional() }),
  z.object({ id, step: z.literal('repeat'), addressee: Name, receiver: Name.optional() }),
  // Gives the time effective. A permission to pass a signal goes to the field only now, since it moves a train.
  z.object({ id, step: z.literal('effect') }),
  // `clear` is the name of the holder, or of the train, that has reported clear.
  z.object({ id, step: z.literal('release'), clear: Name }),
  // One that has a holder needs `clear` too.
  z.object({ id, step: z.literal('cancel'), reason: StatedReason, clear: Name.optional() }),
  z.object({ id, step: z.literal('void'), reason: StatedReason.optional() }),
  z.object({ id, step: z.literal('extend'), until: Time }),
  z.object({ id, step: z.literal('tell'), parties: z.array(Party).min(1).max(3) }),
  // Asks again for protections that the field has lost.
  z.object({ id, step: z.literal('restore') }),
]);
export type DirectiveStep = z.infer<typeof DirectiveStep>;

/** `POST /directives/strays`: a supervisor lifts a protection that no directive explains. */
export const StrayRemoval = z.object({
  id,
  number: z.int().min(1).max(0xffffffff),
  target: ObjectId,
  reason: StatedReason,
});
export type StrayRemoval = z.infer<typeof StrayRemoval>;

/** `directive` is as it now stands. It is absent if a draft was refused. */
export const DirectiveAnswer = DirectiveVerdict.extend({ id: z.string(), directive: Directive.optional() });
export type DirectiveAnswer = z.infer<typeof DirectiveAnswer>;

/** `GET /directives`, in order of number. */
export const DirectiveList = z.object({ directives: z.array(Directive) });
export type DirectiveList = z.infer<typeof DirectiveList>;

/** As the train sheet and the shift report list it. `seq` is where it first appears. */
export const ListedDirective = z.object({
  directive: Directive,
  seq: z.int(),
  name: z.string(),
  text: z.string(),
});
export type ListedDirective = z.infer<typeof ListedDirective>;

/** `placing` comes before the first control. `failed`: a step was refused or unconfirmed. `lifted`: it is over. */
export const DirectiveChange = z.enum([
  'drafted',
  'placing',
  'transmitted',
  'repeated',
  'in-effect',
  'released',
  'cancelled',
  'void',
  'extended',
  'told',
  'restored',
  'failed',
  'lifted',
]);
export type DirectiveChange = z.infer<typeof DirectiveChange>;

/** Holds the whole record. `requestId` is on the event that answers a request. */
export const DirectiveBody = z.object({
  type: z.literal('directive'),
  change: DirectiveChange,
  directive: Directive,
  user: z.string(),
  requestId: z.string().optional(),
  /** What was asked for: a step, or `draft`. */
  step: z.string().optional(),
  /** Of a `failed` step. */
  verdict: DirectiveVerdict.optional(),
});

/** It is journalled before the control is sent, and again with the `verdict`. */
export const StrayRemovalBody = StrayRemoval.omit({ id: true }).extend({
  type: z.literal('stray-removal'),
  requestId: z.string(),
  user: z.string(),
  verdict: DirectiveVerdict.optional(),
});

export const hasEnded = ({ ended }: Directive) => ended !== undefined;

/** It stays in the picture until it has ended and the field is seen to hold nothing for it. */
export const isOpen = (directive: Directive) => !hasEnded(directive) || directive.placed;
