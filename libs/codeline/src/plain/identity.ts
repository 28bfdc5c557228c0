// Tells our own controllers from others, so that one of ours with another territory is not worked by a chart.
import { IDENTITY, longAt, MAP_VERSION, STATUS, wordAt } from '../map/registers';
import { ModbusException } from '../modbus/protocol';
import { checkFingerprint } from '../office/reader';
import type { Read } from './read-plan';

/** Ours counts this read as an office's poll, which keeps its local panel from taking control. */
export const STAMP = { table: 'input', address: STATUS.address, count: 2 } as const;

/** The run of one of ours, or undefined for any other. Throws a `Mismatch` if its territory differs. */
export async function identify(read: Read, fingerprint: number): Promise<number | undefined> {
  try {
    const words = await read({ table: 'input', address: 0, count: IDENTITY.length });
    const run = longAt(words, IDENTITY.run);
    // The same random number in two places is no accident.
    if (wordAt(words, IDENTITY.version) !== MAP_VERSION || run === 0) return undefined;
    if (longAt(await read(STAMP), STATUS.run) !== run) return undefined;
    checkFingerprint(words, fingerprint);
    return run;
  } catch (fault) {
    if (fault instanceof ModbusException) return undefined;
    throw fault;
  }
}
