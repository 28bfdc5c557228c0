// What the monitors are shown: the railroad as it truly is. They know nothing of claims, locks or rules.
import type { Heading, Position, TrainClass } from '@highball/contracts';

export interface TrueTrain {
  name: string;
  class: TrainClass;
  heading: Heading;
  /** The segments that it stands on, from tail to head. */
  path: readonly number[];
  /** False once its engineer has missed a signal at Stop. */
  obeys: boolean;
  /** The signal that it missed has nothing to stop it short of a train: no trip stop, or no room beyond. */
  unchecked?: boolean;
  /** The signal that it faces has dropped too near for it to stop. */
  tooNear: boolean;
  /** It has been called on, or is going on after a stop, and so may share a block. */
  onSight?: boolean;
  /** The speed that its last aspect allows it at the next signal. */
  allowedMph: number;
  /** It is on sight, where no unit can see a train for it, and its engineer never brakes. */
  blind?: true;
  /** Working equipment of its own is to stop it, whatever its engineer does. */
  cutIn?: boolean;
  /** The protected tracks on which it already stood when they were protected, or when it was placed. */
  shutIn?: readonly string[];
  /** Why it has left the rails. */
  mishap?: string;
}

export interface Situation {
  trains: readonly TrueTrain[];
  /** Undefined while it moves. */
  lies: (device: string) => Position | undefined;
  /** The devices that begin to move at this moment. */
  starting: readonly string[];
  clearSignals: readonly string[];
  /** Those of them that show clear, and so give no warning of the next. */
  atSpeed?: readonly string[];
  /** Those of them that were at Stop at the last look, if several things may have happened since. */
  justCleared?: readonly string[];
  /** Those of them that show restricting. */
  callOns?: readonly string[];
  /** The hand switches whose electric locks are released. */
  unlocked?: readonly string[];
  blocked: readonly string[];
  /** What is blocked under a directive. */
  protected?: readonly string[];
  /** By zone: a mode's id, or `changing`. */
  modes: Record<string, string>;
  /** The zones whose mode has changed, or begun to, at this moment. */
  modeChanges: readonly string[];
}

export interface Violation {
  monitor:
    | 'collision'
    | 'conflicting-signals'
    | 'unsafe-signal'
    | 'opposing-moves'
    | 'hand-switch'
    | 'handshake'
    | 'device-moved'
    | 'derailment'
    | 'loose-car'
    | 'overrun'
    | 'mode-change'
    | 'route-into-block'
    | 'route-into-protection'
    | 'protected-track'
    | 'overspeed'
    | 'passed-stop'
    | 'jam';
  text: string;
  /** It follows from something that the field can only learn of after a loss of shunt or a link's delay. */
  mayLag?: boolean;
}
