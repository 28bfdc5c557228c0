// A controller's answer to a control, as a slot of the answer ring.
import { RefusalName, type Answer } from '@highball/contracts';
import { objectIds, type Territory } from '@highball/territory';
import { longAt, SLOT, splitLong, wordAt } from './registers';

export interface Posting {
  /** Counts a controller's answers from 1, modulo 65,536. */
  number: number;
  /** 0 for a bare coil. */
  ticket: number;
  coil: number;
  /** Undefined for a refusal that only a later release knows. */
  answer: Answer | undefined;
}

/** All that a refusal can name. A name's number on the code line is its place here, counted from 1. */
export function answerNames(territory: Territory): string[] {
  const modes = Object.values(territory.zones).flatMap((zone) => zone.modes);
  const rules = [...territory.locking, ...modes.flatMap((mode) => mode.locking)].map((rule) => rule.id);
  const names = new Set([...objectIds(territory), ...Object.keys(territory.controlPoints), ...rules]);
  return [...names].slice(0, 0xffff);
}

export class AnswerCodec {
  private readonly names: string[];
  private readonly numbers: Map<string | undefined, number>;

  constructor(territory: Territory) {
    this.names = answerNames(territory);
    this.numbers = new Map(this.names.map((name, index) => [name, index + 1]));
  }

  encode({ number, ticket, coil, answer }: Posting & { answer: Answer }): number[] {
    const head = [number, ...splitLong(ticket), coil];
    if (answer.outcome === 'accepted') return [...head, 0, 0, 0];
    const { name, object, by } = answer.refusal;
    const result = RefusalName.options.indexOf(name) + 1;
    // An unlisted name must not come out as 0, which is "accepted".
    return [...head, result || 0xffff, this.numbers.get(object) ?? 0, this.numbers.get(by) ?? 0];
  }

  /** A refusal that names no object is put down to the control point that gave it. */
  decode(slot: readonly number[], controlPoint: string): Posting {
    return {
      number: wordAt(slot, SLOT.number),
      ticket: longAt(slot, SLOT.ticket),
      coil: wordAt(slot, SLOT.coil),
      answer: this.answerIn(slot, controlPoint),
    };
  }

  private answerIn(slot: readonly number[], controlPoint: string): Answer | undefined {
    const result = wordAt(slot, SLOT.result);
    if (result === 0) return { outcome: 'accepted' };
    const name = RefusalName.options[result - 1];
    if (name === undefined) return undefined;
    const object = this.names[wordAt(slot, SLOT.object) - 1] ?? controlPoint;
    const by = this.names[wordAt(slot, SLOT.by) - 1];
    return { outcome: 'refused', refusal: { name, object, ...(by !== undefined && { by }) } };
  }
}
