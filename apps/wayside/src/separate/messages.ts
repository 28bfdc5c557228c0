// What the processes say to each other. Only a holder of the key gets this far, so the contents of the
// logic's own types are taken on trust, as they are within one process.
import type { Answer, CabReport, CutOut, Indications } from '@highball/contracts';
import type { ActiveFault } from '@highball/railroad';
import type { Driven, Envelope, Request, Sensed } from '@highball/vital';
import * as z from 'zod';

const trusted = <T extends object>() => z.custom<T>((value) => typeof value === 'object' && value !== null);

const Welcome = z.object({
  type: z.literal('welcome'),
  fingerprint: z.string(),
  /** Random, and new with each new railroad. */
  railroad: z.string(),
  /** The modes in which the railroad began. */
  modes: z.record(z.string(), z.string()),
  /** The latest of this controller's saves that the track has heard of; 0 if it has never joined. */
  revision: z.int(),
});
export type Welcome = z.infer<typeof Welcome>;

const ScanInputs = z.object({
  type: z.literal('scan'),
  nowMs: z.number(),
  /** Left out while it is unchanged. */
  sensed: trusted<Sensed>().optional(),
  faults: z.array(trusted<ActiveFault>()),
  /** A scenario has cut its power since the last scan. */
  restart: z.boolean(),
  requests: z.array(trusted<Request>()),
  /** The train radio's reports from its tracks. Given only a few times a second. */
  cabs: z.array(trusted<CabReport>()).optional(),
});
export type ScanInputs = z.infer<typeof ScanInputs>;

export const FromTrack = z.discriminatedUnion('type', [Welcome, ScanInputs]);

export const Join = z.object({ revision: z.int().min(1) });

export const ScanOutputs = z.object({
  revision: z.int(),
  news: z.boolean(),
  /** With no `answer`, the request was lost in a restart. */
  answers: z.array(z.object({ ticket: z.int(), answer: trusted<Answer>().optional() })),
  /** For the train radio. */
  cutOuts: z.array(trusted<CutOut>()).optional(),
  /** Left out if the logic did not run. With no `indications`, the controller is dark. */
  change: z.object({ driven: trusted<Driven>(), indications: trusted<Indications>().optional() }).optional(),
});
export type ScanOutputs = z.infer<typeof ScanOutputs>;

export const VitalMessage = z.object({
  railroad: z.string(),
  envelope: z.object({
    from: z.string(),
    to: z.string(),
    boot: z.int(),
    sequence: z.int(),
    sentMs: z.number(),
    echoBoot: z.int(),
    echoMs: z.number(),
    body: z.string(),
    checksum: z.int(),
  }) satisfies z.ZodType<Envelope>,
});
export type VitalMessage = z.infer<typeof VitalMessage>;

/** A Modbus request or response, in hexadecimal. A dark unit responds with none. */
export const RelayedRequest = z.object({ pdu: z.hex().min(2) });
export const RelayedResponse = z.object({ pdu: z.hex().optional() });
