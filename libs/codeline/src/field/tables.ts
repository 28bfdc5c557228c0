// Builds a unit's Modbus tables from their parts.
import { wordAt } from '../map/registers';
import type { Table } from '../modbus/functions';
import { EXCEPTION, ModbusException } from '../modbus/protocol';

export const zeros = <T>(length: number, zero: T): Table<T> => ({
  length,
  read: (_, count) => new Array<T>(count).fill(zero),
});

/** Reads 0 beyond the words that there are. */
export const padded = (length: number, words: () => readonly number[]): Table<number> => ({
  length,
  read: (address, count) => {
    const all = words();
    return Array.from({ length: count }, (_, at) => wordAt(all, address + at));
  },
});

/** One table of several, by rising address, with nothing between them. A read stays within one. */
export const spread = (parts: [address: number, part: Table<number>][]): Table<number> => ({
  length: Math.max(...parts.map(([address, part]) => address + part.length)),
  read: (address, count) => {
    const [start = 0, part] = parts.findLast(([first]) => first <= address) ?? [];
    if (!part || address + count > start + part.length) throw new ModbusException(EXCEPTION.illegalAddress);
    return part.read(address - start, count);
  },
});
