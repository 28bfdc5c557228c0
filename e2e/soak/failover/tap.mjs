// Listens in on every office's code line, and reads the field's answers on connections of its own. It is written
// from docs/code-line.md and shares no code with the product.
/* global Buffer, performance, setTimeout */
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { HOST } from './cable.mjs';

const [READ_INPUTS, WRITE_HOLDINGS] = [4, 16];
const [BLOCK, CLAIM, STATUS, ANSWERS, CLAIMS] = [0, 100, 300, 305, 311];
const RING = { address: 16, slots: 32, slotLength: 8 };
const [ACCEPTED, EXPIRED, DEPOSED] = [0, 24, 50];
/** Where a write's register stands in its frame. */
const byteOf = (register) => 13 + 2 * register;
const READ_EVERY_MS = 100;

function framed(onFrame) {
  let unread = Buffer.alloc(0);
  return (bytes) => {
    unread = Buffer.concat([unread, bytes]);
    while (unread.length >= 6 && unread.length >= 6 + unread.readUInt16BE(4)) {
      const frame = unread.subarray(0, 6 + unread.readUInt16BE(4));
      unread = unread.subarray(frame.length);
      onFrame(frame);
    }
  };
}

/** The vital logic had it, whatever it then decided. */
export const wasTaken = ({ results }) => results.some((result) => result !== EXPIRED && result !== DEPOSED);
export const wasAccepted = ({ results }) => results.includes(ACCEPTED);
export const wasFenced = ({ results }) => results.includes(DEPOSED);

export class Tap {
  /** Every control block that was passed to the field: `{office, name, atMs, deposed, results}`. */
  controls = [];
  /** To prove the checks: hide all claims from the field and the offices, or send the next block twice. */
  spoil = { claims: false, repeat: false };
  #units = new Map();
  #byTicket = new Map();

  /** `points` is what `highball tables points --json` prints. */
  constructor(fieldPort, points, fail) {
    this.fieldPort = fieldPort;
    this.fail = fail;
    for (const { controller, portOffset, unit, table, address, name } of points) {
      const key = `${portOffset} ${unit}`;
      if (!this.#units.has(key))
        this.#units.set(key, { controller, portOffset, unit, coils: [], epoch: 0, late: new Set() });
      if (table === 'coil') this.#units.get(key).coils[address] = name;
    }
    this.portOffsets = [...new Set(points.map(({ portOffset }) => portOffset))];
  }

  /** Lays one office's code line. While `office.lateMs` is set, its control blocks are held up that long, or until a new claim has landed. */
  async lay(office, port) {
    for (const offset of this.portOffsets)
      await office.codeLine.lay(port + offset, this.fieldPort + offset, (toField, toOffice) =>
        this.#inspect(office, offset, toField, toOffice),
      );
  }

  /** Gives a function that resolves once all answers so far have been read. */
  async readAnswers() {
    const readers = await Promise.all([...this.#units.values()].map((unit) => this.#reader(unit)));
    let turn = Promise.resolve();
    const catchUp = () => (turn = turn.then(() => Promise.all(readers.map((read) => read()))));
    void (async () => {
      for (;;) await Promise.all([catchUp(), sleep(READ_EVERY_MS)]);
    })();
    return catchUp;
  }

  #inspect(office, offset, toField, toOffice) {
    // The process that made this connection, which a later one at the same desk must not be taken for.
    const sender = office.name;
    let onReply;
    const request = (frame) => {
      const unit = this.#units.get(`${offset} ${frame[6]}`);
      const [kind, address] = [frame[7], frame.readUInt16BE(8)];
      onReply = undefined;
      if (kind === WRITE_HOLDINGS && address === BLOCK) {
        const pass = () => unit.late.delete(pass) && this.#passBlock(sender, unit, frame, toField);
        unit.late.add(pass);
        return office.lateMs ? setTimeout(pass, office.lateMs) : pass();
      }
      if (kind === WRITE_HOLDINGS && address === CLAIM) {
        const epoch = frame.readUInt32BE(byteOf(4));
        onReply = () => {
          if (epoch > unit.epoch) Object.assign(unit, { epoch, holder: sender });
          for (const pass of unit.late) pass();
        };
      } else if (kind === READ_INPUTS && address === STATUS && this.spoil.claims) {
        onReply = (reply) => reply.writeUInt16BE(0, 9 + 2 * (CLAIMS - STATUS));
      } else if (kind !== READ_INPUTS) this.fail('once', `${sender} sent function ${kind} to ${address}.`);
      return toField(frame);
    };
    const reply = (frame) => {
      if (frame[7] < 0x80) onReply?.(frame);
      toOffice(frame);
    };
    return [framed(request), framed(reply)];
  }

  #passBlock(office, unit, frame, toField) {
    const [ticket, coil] = [frame.readUInt32BE(byteOf(0)), frame.readUInt16BE(byteOf(2))];
    const name = unit.coils[coil] ?? `order ${coil}`;
    const control = { office, name, atMs: performance.now(), deposed: unit.holder !== office, results: [] };
    this.controls.push(control);
    this.#byTicket.set(`${unit.controller} ${ticket}`, control);
    if (this.spoil.claims) frame.fill(0, byteOf(20));
    toField(frame);
    if (!this.spoil.repeat) return;
    this.spoil.repeat = false;
    const copy = Buffer.from(frame);
    copy.writeUInt32BE((ticket ^ 1) >>> 0, byteOf(0));
    this.#passBlock(office, unit, copy, toField);
  }

  async #reader({ controller, portOffset, unit }) {
    const socket = connect({ host: HOST, port: this.fieldPort + portOffset, noDelay: true });
    socket.on('data', framed(socket.emit.bind(socket, 'frame')));
    socket.on('error', () => undefined);
    socket.on('close', () => this.fail('soak', `The tap has lost ${controller}.`));
    const inputs = async (address, count) => {
      socket.write(
        Buffer.from([0, 0, 0, 0, 0, 6, unit, READ_INPUTS, address >> 8, address & 0xff, 0, count]),
      );
      return (await once(socket, 'frame'))[0].subarray(9);
    };
    let number = 0;
    return async () => {
      const latest = (await inputs(ANSWERS, 1)).readUInt16BE(0);
      while (number !== latest) {
        number = (number + 1) & 0xffff;
        const slot = await inputs(RING.address + (number % RING.slots) * RING.slotLength, RING.slotLength);
        const control = this.#byTicket.get(`${controller} ${slot.readUInt32BE(2)}`);
        if (slot.readUInt16BE(0) !== number) this.fail('soak', `The tap missed an answer of ${controller}.`);
        else if (control) control.results.push(slot.readUInt16BE(8));
        else this.fail('once', `${controller} answered a control that no office was seen to send.`);
      }
    };
  }
}
