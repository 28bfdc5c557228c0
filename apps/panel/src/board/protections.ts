import type { Protection } from '@highball/contracts';
import { formNumber } from '@highball/dispatch';

function sayHeld(held: Protection): string {
  switch (held.type) {
    case 'protect':
      return `${held.target} protected`;
    case 'permit':
      return `one train may pass ${held.target} at Stop, to ${held.exit}`;
    case 'restrict': {
      const limit = held.mph === 0 ? 'stop, then restricted speed' : `${held.mph} mph`;
      return `${held.target} ${limit}, MP ${milepost(held.fromMilepost)} to ${milepost(held.toMilepost)}`;
    }
  }
}

const milepost = (value: number) => Number(value.toFixed(2));

/** What a control point holds, in a line for each directive. The field knows its number, and not whose it is. */
export function sayProtections(protections: readonly Protection[] = []): string[] {
  return [...new Set(protections.map(({ number }) => number))].map((number) => {
    const held = protections.filter((each) => each.number === number);
    return `Form D ${formNumber(number)}: ${held.map(sayHeld).join('; ')}`;
  });
}
