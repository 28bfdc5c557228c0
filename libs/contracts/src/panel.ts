// The bodies of a local panel's HTTP API, which the wayside process serves.
import * as z from 'zod';
import { Command, type Outcome } from './commands';
import type { Indications } from './field';
import type { Refusal } from './refusals';
import type { Position } from './vocabulary';

export const PanelAction = z.discriminatedUnion('type', [
  z.object({ type: z.literal('take') }),
  z.object({ type: z.literal('give-back') }),
  z.object({ type: z.literal('command'), command: Command }),
]);
export type PanelAction = z.infer<typeof PanelAction>;

/** `stamp` is that of the view on which the maintainer acted. An old one is refused. */
export const PanelRequest = z.object({ stamp: z.string().max(64), action: PanelAction });
export type PanelRequest = z.infer<typeof PanelRequest>;

export interface PanelAnswer {
  outcome: Outcome;
  reason?: string;
}

/** How a control point last changed hands. It is under local control after `granted` and `taken`. */
export interface LocalHandover {
  how: 'granted' | 'taken' | 'given-back' | 'taken-back';
  time: string;
  /** The maintainer, unless the dispatcher did it. */
  user?: string;
}

/** Why a signal does or does not clear to one exit. */
export interface RouteOutlook {
  entrance: string;
  exit: string;
  status: 'clear' | 'waiting' | 'free' | 'hindered';
  refusal?: Refusal;
  /** The devices that are not proved where the route needs them. */
  unproved: Record<string, Position>;
}

export interface PanelBit {
  /** The point's name: its object, a dot and a mnemonic. */
  name: string;
  object: string;
  description: string;
  on: boolean;
}

/** One control point at one moment. */
export interface PanelView {
  controlPoint: string;
  stamp: string;
  time: string;
  local: boolean;
  handover?: LocalHandover;
  codeLine: 'up' | 'dead';
  /** Those that the office has yet to get. */
  records: { waiting: number; full: boolean };
  /** Absent while the controller is dark. */
  plant?: {
    indications: Indications;
    /** Of all the circuits that it senses, which include the blocks that a neighbour indicates. */
    occupied: string[];
    bits: PanelBit[];
    routes: RouteOutlook[];
  };
}
