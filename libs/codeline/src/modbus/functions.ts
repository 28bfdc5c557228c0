// Answers one request, checking in the protocol's order: function (01), quantity and value (03), address (02).
import {
  EXCEPTION,
  MAX_READ_BITS,
  MAX_READ_REGISTERS,
  MAX_WRITE_BITS,
  MAX_WRITE_REGISTERS,
  ModbusException,
} from './protocol';

export interface Table<T> {
  length: number;
  read(address: number, count: number): T[];
}

/** A unit's four tables at one moment. A write is in range, and may throw a `ModbusException`. */
export interface Tables {
  coils: Table<boolean>;
  discretes: Table<boolean>;
  holdings: Table<number>;
  inputs: Table<number>;
  writeCoils(address: number, values: boolean[]): void;
  writeHoldings(address: number, values: number[]): void;
}

export const exceptionTo = (request: Buffer, code: number): Buffer =>
  Buffer.from([request.readUInt8(0) | 0x80, code]);

export const writesCoils = (request: Buffer): boolean => [5, 15].includes(request.readUInt8(0));

export function respond(request: Buffer, tables: Tables): Buffer {
  switch (request.readUInt8(0)) {
    case 1:
      return readBits(request, tables.coils);
    case 2:
      return readBits(request, tables.discretes);
    case 3:
      return readRegisters(request, tables.holdings);
    case 4:
      return readRegisters(request, tables.inputs);
    case 5:
      return writeCoil(request, tables);
    case 6:
      return writeRegister(request, tables);
    case 15:
      return writeCoils(request, tables);
    case 16:
      return writeRegisters(request, tables);
    default:
      throw new ModbusException(EXCEPTION.illegalFunction);
  }
}

function checkValue(good: boolean): void {
  if (!good) throw new ModbusException(EXCEPTION.illegalValue);
}

function addressIn(request: Buffer, count: number, table: { length: number }): number {
  const address = request.readUInt16BE(1);
  if (address + count > table.length) throw new ModbusException(EXCEPTION.illegalAddress);
  return address;
}

function quantityIn(request: Buffer, most: number): number {
  const count = request.readUInt16BE(3);
  checkValue(count >= 1 && count <= most);
  return count;
}

function read<T>(request: Buffer, table: Table<T>, most: number): T[] {
  checkValue(request.length === 5);
  const count = quantityIn(request, most);
  return table.read(addressIn(request, count, table), count);
}

function replyOf(request: Buffer, dataBytes: number): Buffer {
  const reply = Buffer.alloc(2 + dataBytes);
  reply.writeUInt8(request.readUInt8(0), 0);
  reply.writeUInt8(dataBytes, 1);
  return reply;
}

function readBits(request: Buffer, table: Table<boolean>): Buffer {
  const bits = read(request, table, MAX_READ_BITS);
  const reply = replyOf(request, Math.ceil(bits.length / 8));
  bits.forEach((on, index) => {
    const at = 2 + (index >> 3);
    if (on) reply.writeUInt8(reply.readUInt8(at) | (1 << (index & 7)), at);
  });
  return reply;
}

function readRegisters(request: Buffer, table: Table<number>): Buffer {
  const words = read(request, table, MAX_READ_REGISTERS);
  const reply = replyOf(request, words.length * 2);
  words.forEach((word, index) => reply.writeUInt16BE(word, 2 + index * 2));
  return reply;
}

function writeCoil(request: Buffer, tables: Tables): Buffer {
  checkValue(request.length === 5);
  const value = request.readUInt16BE(3);
  checkValue(value === 0xff00 || value === 0);
  tables.writeCoils(addressIn(request, 1, tables.coils), [value !== 0]);
  return request;
}

function writeRegister(request: Buffer, tables: Tables): Buffer {
  checkValue(request.length === 5);
  tables.writeHoldings(addressIn(request, 1, tables.holdings), [request.readUInt16BE(3)]);
  return request;
}

/** The quantity of a multiple write, once its byte count and its length agree with it. */
function writeQuantityIn(request: Buffer, most: number, bitsEach: number): number {
  checkValue(request.length >= 6);
  const count = quantityIn(request, most);
  const dataBytes = Math.ceil((count * bitsEach) / 8);
  checkValue(request.readUInt8(5) === dataBytes && request.length === 6 + dataBytes);
  return count;
}

function writeCoils(request: Buffer, tables: Tables): Buffer {
  const length = writeQuantityIn(request, MAX_WRITE_BITS, 1);
  const values = Array.from(
    { length },
    (_, at) => ((request.readUInt8(6 + (at >> 3)) >> (at & 7)) & 1) === 1,
  );
  tables.writeCoils(addressIn(request, length, tables.coils), values);
  return request.subarray(0, 5);
}

function writeRegisters(request: Buffer, tables: Tables): Buffer {
  const length = writeQuantityIn(request, MAX_WRITE_REGISTERS, 16);
  const values = Array.from({ length }, (_, at) => request.readUInt16BE(6 + at * 2));
  tables.writeHoldings(addressIn(request, length, tables.holdings), values);
  return request.subarray(0, 5);
}
