// What the office knows and the field does not. A diagram draws well enough without any of it.
import type { Heading, TrainClass } from '@highball/contracts';
import type { ShownDirective } from '../directives/directive-looks';

export interface ShownTrain {
  id: string;
  /** Where its head is. */
  track: string;
  class?: TrainClass;
  heading?: Heading;
  /** Its track shows clear: it is lost, or in a spur. */
  unseen?: boolean;
  /** Some of its on-board equipment is recorded as cut out. */
  cutOut?: boolean;
  /** Its routes are set automatically. */
  automatic?: boolean;
}

export interface Custody {
  /** Present while a maintainer has the control point. */
  local?: string;
  /** Who works it, when that is not whoever is looking. */
  worker?: string;
  /** The trains that it routes by itself. */
  automatic?: 'all' | 'passenger';
}

export interface Overlay {
  trains?: readonly ShownTrain[];
  /** The signals that clear again behind each train. */
  fleeted?: readonly string[];
  /** The signals that automatic route setting must not clear. */
  held?: readonly string[];
  stacked?: readonly { entrance: string; exit: string }[];
  directives?: readonly ShownDirective[];
  custody?: Readonly<Record<string, Custody>>;
}

/** For a computed value that is small, and built anew more often than it changes. */
export const sameJson = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);
