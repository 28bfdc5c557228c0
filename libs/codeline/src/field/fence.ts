// Keeps a deposed office's writes out. Each write carries its sender's term, so it makes no difference which
// connection or relay brought it. It is no safety function: whoever claims nothing is let through.
import { NO_TERM, sameTerm, termAt, type Term } from '../map/claims';
import { CLAIM, longAt } from '../map/registers';
import { EXCEPTION, ModbusException } from '../modbus/protocol';
import type { RunClock } from './run-clock';

/** Where claims outlast a restart, by control point. */
export interface ClaimStore {
  get(controlPoint: string): Term | undefined;
  set(controlPoint: string, term: Term): void;
}

export class Fence {
  held: Term;
  /** Counts the claims of this run, modulo 65,536, so that a poll needs one register to show a new one. */
  claims = 0;

  constructor(
    private readonly controlPoint: string,
    private readonly store: ClaimStore | undefined,
    private readonly clock: RunClock,
  ) {
    this.held = store?.get(controlPoint) ?? NO_TERM;
  }

  admits(term: Term): boolean {
    return sameTerm(term, NO_TERM) || sameTerm(term, this.held);
  }

  /** A claim that does not stand does nothing. Its sender reads back the one that does. */
  takeClaim(values: number[]): void {
    if (values.length !== CLAIM.length) throw new ModbusException(EXCEPTION.illegalAddress);
    const term = termAt(values, CLAIM.term);
    if (term.epoch === 0) throw new ModbusException(EXCEPTION.illegalValue);
    const stamp = { run: longAt(values, CLAIM.run), clockMs: longAt(values, CLAIM.clock) };
    if (!this.clock.isFresh(stamp) || sameTerm(term, this.held)) return;
    // Naming the present claim replaces it, whatever its epoch, so that none can stand for ever.
    if (term.epoch <= this.held.epoch && !sameTerm(termAt(values, CLAIM.over), this.held)) return;
    this.held = term;
    this.claims = (this.claims + 1) & 0xffff;
    this.store?.set(this.controlPoint, term);
  }
}
