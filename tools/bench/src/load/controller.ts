// One controller of the driver: our point map over a buffer, with no logic behind it.
import { registers } from '@highball/codeline';
import type { ControllerLayout } from './layout';
import { nowMs } from './schedule';
import { BITS_PER_CONTROLLER } from './territory';

const { BLOCK, CLAIM, IDENTITY, MAP_VERSION, SLOT, slotAddress, STATUS, TERM_LENGTH } = registers;
const FUNCTION = { readDiscretes: 2, readInputs: 4, writeCoil: 5, writeHoldings: 16 };
/** Offsets in a request's frame. */
const FRAME = { length: 4, function: 7, address: 8, count: 10, values: 13 };
const RUN = 1;

export class Controller {
  polls = 0;
  private readonly inputs: Buffer;
  /** For the code chart, whose first bit is at address 1. */
  private readonly discretes = Buffer.alloc(BITS_PER_CONTROLLER / 8);

  constructor(
    private readonly layout: ControllerLayout,
    number: number,
    fingerprint: number,
    private readonly onControl: () => void,
  ) {
    this.inputs = Buffer.alloc(layout.bitsAddress * 2 + BITS_PER_CONTROLLER / 8);
    this.inputs.writeUInt16BE(MAP_VERSION, IDENTITY.version * 2);
    this.inputs.writeUInt32BE(fingerprint, IDENTITY.fingerprint * 2);
    this.inputs.writeUInt16BE(number, IDENTITY.controller * 2);
    for (const address of [IDENTITY.run, STATUS.address + STATUS.run])
      this.inputs.writeUInt32BE(RUN, address * 2);
    for (const { NWK } of layout.switches) this.set(NWK, true);
  }

  set(bit: number, on: boolean): void {
    const [at, mask] = [bit >> 3, 1 << (bit & 7)];
    const byte = (this.discretes.readUInt8(at) & ~mask) | (on ? mask : 0);
    this.discretes[at] = byte;
    // A register's low byte comes second.
    this.inputs[this.layout.bitsAddress * 2 + (at ^ 1)] = byte;
    this.count(STATUS.changes);
  }

  reply(request: Buffer): Buffer {
    const [address, count] = [request.readUInt16BE(FRAME.address), request.readUInt16BE(FRAME.count)];
    switch (request.readUInt8(FRAME.function)) {
      case FUNCTION.readInputs:
        if ((address + count) * 2 > this.inputs.length) break;
        if (address >= STATUS.address) this.polls++;
        this.inputs.writeUInt32BE(nowMs() >>> 0, (STATUS.address + STATUS.clock) * 2);
        return data(request, this.inputs, address * 2, count * 2);
      case FUNCTION.readDiscretes:
        if (address !== 1 || count !== BITS_PER_CONTROLLER) break;
        this.polls++;
        return data(request, this.discretes, 0, this.discretes.length);
      case FUNCTION.writeCoil:
        this.obey(address);
        return echo(request);
      case FUNCTION.writeHoldings:
        if (address === CLAIM.address) this.takeClaim(request.subarray(FRAME.values));
        else this.takeBlock(request.subarray(FRAME.values));
        return echo(request);
    }
    const exception = framed(request, 9);
    exception[FRAME.function] = request.readUInt8(FRAME.function) | 0x80;
    exception[FRAME.function + 1] = 2;
    return exception;
  }

  private takeClaim(values: Buffer): void {
    values.copy(this.inputs, IDENTITY.claim * 2, CLAIM.term * 2, (CLAIM.term + TERM_LENGTH) * 2);
    this.count(STATUS.claims);
  }

  /** Every control is answered as accepted. */
  private takeBlock(values: Buffer): void {
    this.obey(values.readUInt16BE(BLOCK.coil * 2));
    const number = this.count(STATUS.answers);
    const slot = slotAddress(number);
    this.inputs.writeUInt16BE(number, (slot + SLOT.number) * 2);
    values.copy(this.inputs, (slot + SLOT.ticket) * 2, BLOCK.ticket * 2, (BLOCK.coil + 1) * 2);
  }

  private obey(coil: number): void {
    this.onControl();
    const thrown = this.layout.switches.find(({ NWZ, RWZ }) => coil === NWZ || coil === RWZ);
    if (!thrown) return;
    this.set(thrown.NWK, coil === thrown.NWZ);
    for (const bit of [thrown.RWK, thrown.RCK]) this.set(bit, coil === thrown.RWZ);
  }

  private count(register: number): number {
    const at = (STATUS.address + register) * 2;
    const value = (this.inputs.readUInt16BE(at) + 1) & 0xffff;
    this.inputs.writeUInt16BE(value, at);
    return value;
  }
}

/** A reply of this many bytes, which starts as the request does. */
function framed(request: Buffer, bytes: number): Buffer {
  const reply = Buffer.allocUnsafe(bytes);
  request.copy(reply, 0, 0, FRAME.values - 1);
  reply.writeUInt16BE(bytes - FRAME.length - 2, FRAME.length);
  return reply;
}

const echo = (request: Buffer) => framed(request, FRAME.values - 1);

function data(request: Buffer, table: Buffer, from: number, bytes: number): Buffer {
  const reply = framed(request, 9 + bytes);
  reply[8] = bytes;
  table.copy(reply, 9, from, from + bytes);
  return reply;
}
