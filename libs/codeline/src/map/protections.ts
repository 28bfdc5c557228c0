// A directive's controls as a control block, and what a control point holds as a table. Both use one entry.
import { ProtectionControl, type Protection } from '@highball/contracts';
import { addresseeOf, checkCommand, type Territory } from '@highball/territory';
import { answerNames } from './answers';
import { ENTRY, FIRST_ORDER, longAt, splitLong, wordAt } from './registers';

/** Numbered from `FIRST_ORDER`. Their order is public. */
const ORDERS = ['protect', 'restrict', 'permit', 'lift'] as const;

export const isProtectionControl = (control: { type: string }): control is ProtectionControl =>
  ORDERS.some((type) => type === control.type);

/** IEEE 754 in 64 bits, so that a milepost comes back exactly as it was sent. */
function splitDouble(value: number): number[] {
  const bytes = Buffer.alloc(8);
  bytes.writeDoubleBE(value);
  return [0, 2, 4, 6].map((at) => bytes.readUInt16BE(at));
}

function doubleAt(words: readonly number[], at: number): number {
  const bytes = Buffer.alloc(8);
  for (let word = 0; word < 4; word++) bytes.writeUInt16BE(wordAt(words, at + word), word * 2);
  return bytes.readDoubleBE();
}

export class ProtectionCodec {
  private readonly names: string[];

  constructor(private readonly territory: Territory) {
    this.names = answerNames(territory);
  }

  /** Throws for one that would not read back as itself. */
  encode(control: ProtectionControl): number[] {
    const fault = checkCommand(this.territory, ProtectionControl.parse(control));
    if (fault) throw new Error(fault.message);
    const limits = control.type === 'restrict' ? [control.fromMilepost, control.toMilepost] : [0, 0];
    return [
      FIRST_ORDER + ORDERS.indexOf(control.type),
      this.names.indexOf(control.target) + 1,
      ...splitLong(control.number),
      this.detailOf(control),
      ...limits.flatMap(splitDouble),
    ];
  }

  /** Undefined unless it is well formed, and for an object of this control point. */
  decode(entry: readonly number[], controlPoint: string): ProtectionControl | undefined {
    const detail = wordAt(entry, ENTRY.detail);
    const { data } = ProtectionControl.safeParse({
      type: ORDERS[wordAt(entry, ENTRY.order) - FIRST_ORDER],
      target: this.names[wordAt(entry, ENTRY.target) - 1],
      number: longAt(entry, ENTRY.number),
      // Each kind keeps only the keys that it has.
      ...(detail === 1 && { occupied: true }),
      mph: detail,
      exit: this.names[detail - 1],
      fromMilepost: doubleAt(entry, ENTRY.from),
      toMilepost: doubleAt(entry, ENTRY.to),
    });
    if (!data || checkCommand(this.territory, data)) return undefined;
    const exact = this.encode(data).every((word, at) => word === wordAt(entry, at));
    return exact && addresseeOf(this.territory, data) === controlPoint ? data : undefined;
  }

  /** Throws at an entry that it cannot read: left out, it would say that a protection has been lifted. */
  decodeTable(words: readonly number[], controlPoint: string): Protection[] {
    return Array.from({ length: Math.ceil(words.length / ENTRY.length) }, (_, at) => {
      const held = this.decode(words.slice(at * ENTRY.length, (at + 1) * ENTRY.length), controlPoint);
      if (!held || held.type === 'lift')
        throw new Error('The controller holds a protection of an unknown kind');
      return held;
    });
  }

  private detailOf(control: ProtectionControl): number {
    if (control.type === 'restrict') return control.mph;
    if (control.type === 'permit') return this.names.indexOf(control.exit) + 1;
    return control.type === 'protect' && control.occupied ? 1 : 0;
  }
}
