// Numbers from the Modbus application protocol and its TCP framing.

export const MAX_READ_BITS = 2000;
export const MAX_READ_REGISTERS = 125;
export const MAX_WRITE_BITS = 1968;
export const MAX_WRITE_REGISTERS = 123;

/** Transaction id, protocol id, length and unit id. */
export const HEADER_BYTES = 7;
export const MAX_PDU_BYTES = 253;

export const EXCEPTION = {
  illegalFunction: 0x01,
  illegalAddress: 0x02,
  illegalValue: 0x03,
  deviceFailure: 0x04,
  noSuchUnit: 0x0b,
} as const;

export class ModbusException extends Error {
  constructor(readonly code: number) {
    super(`Modbus exception ${code}`);
  }
}

export type TableName = 'coil' | 'discrete' | 'holding' | 'input';

export const holdsBits = (table: TableName) => table === 'coil' || table === 'discrete';

export const mostInARead = (table: TableName) => (holdsBits(table) ? MAX_READ_BITS : MAX_READ_REGISTERS);
