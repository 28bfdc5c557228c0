// One control point as a Modbus unit.
import type { Answer, Control, Indications } from '@highball/contracts';
import { get } from '@highball/territory';
import type { AnswerCodec } from '../map/answers';
import type { Chart } from '../map/chart';
import { bitAt, encodePicture, pictureLength } from '../map/picture';
import {
  BLOCK,
  decodeBlock,
  IDENTITY,
  MAP_VERSION,
  PAGE,
  PICTURE_ADDRESS,
  sameWords,
  slotAddress,
  splitLong,
  STATUS,
} from '../map/registers';
import type { Table, Tables } from '../modbus/functions';
import { EXCEPTION, ModbusException } from '../modbus/protocol';
import type { Unit } from '../modbus/server';
import { RecordWindow, type RecordSource } from './record-window';
import type { RunClock } from './run-clock';

/** Far more than can arrive within a stamp's life, after which a repeat expires anyway. */
const TICKETS_KEPT = 4096;

/** What a control point that can be worked on site adds to the code line. */
export interface LocalStation extends RecordSource {
  /** Resolves undefined if the control was lost. */
  grant(granted: boolean): Promise<Answer | undefined>;
  /** An office has read the stamp, as it does in every poll. */
  polled(): void;
}

export interface Station {
  /** The same object while nothing has changed. Undefined while the controller is dark. */
  indications(): Indications | undefined;
  /** Resolves undefined if the control was lost. */
  control(control: Control): Promise<Answer | undefined>;
  local?: LocalStation;
}

export interface UnitContext {
  fingerprint: number;
  clock: RunClock;
  answers: AnswerCodec;
  onError(error: unknown): void;
}

const zeros = <T>(length: number, zero: T): Table<T> => ({
  length,
  read: (_, count) => new Array<T>(count).fill(zero),
});

/** One table of two, the second at the page's address, with nothing between them. */
const withPage = (low: Table<number>, page: Table<number>): Table<number> => ({
  length: PAGE.address + page.length,
  read: (address, count) => {
    if (address >= PAGE.address) return page.read(address - PAGE.address, count);
    if (address + count > low.length) throw new ModbusException(EXCEPTION.illegalAddress);
    return low.read(address, count);
  },
});

export class StationUnit implements Unit {
  private readonly inputs: Uint16Array;
  private readonly tickets = new Set<number>();
  private readonly view: Tables;
  private shown: Indications | undefined;
  private picture: number[] = [];
  private changes = 0;
  private answers = 0;

  constructor(
    private readonly chart: Chart,
    private readonly station: Station,
    private readonly context: UnitContext,
  ) {
    this.inputs = new Uint16Array(PICTURE_ADDRESS + pictureLength(chart));
    this.inputs[IDENTITY.version] = MAP_VERSION;
    this.inputs.set(splitLong(context.fingerprint), IDENTITY.fingerprint);
    this.inputs[IDENTITY.controller] = chart.number;
    this.inputs.set(splitLong(context.clock.run), IDENTITY.run);
    this.inputs.set(splitLong(context.clock.run), STATUS.address + STATUS.run);
    const window = new RecordWindow(station.local);
    this.view = {
      coils: zeros(chart.coils.length, false),
      holdings: withPage(zeros(BLOCK.withSpares, 0), zeros(2, 0)),
      discretes: {
        length: chart.bits.length,
        read: (address, length) =>
          Array.from({ length }, (_, at) => bitAt(chart, this.picture, address + at)),
      },
      inputs: withPage(
        { length: this.inputs.length, read: (address, count) => this.readInputs(address, count) },
        window,
      ),
      writeCoils: (address, values) => this.writeCoils(address, values),
      writeHoldings: (address, values) =>
        address === PAGE.address ? window.takeReceipt(values) : this.writeBlock(address, values),
    };
  }

  tables(): Tables | undefined {
    const shown = this.station.indications();
    if (!shown) return undefined;
    if (shown !== this.shown) this.show(shown);
    return this.view;
  }

  private show(shown: Indications): void {
    const picture = encodePicture(this.chart, shown);
    this.shown = shown;
    if (sameWords(picture, this.picture)) return;
    this.picture = picture;
    this.inputs.set(picture, PICTURE_ADDRESS);
    this.changes = (this.changes + 1) & 0xffff;
    this.inputs[STATUS.address + STATUS.changes] = this.changes;
  }

  private readInputs(address: number, count: number): number[] {
    this.inputs.set(splitLong(this.context.clock.stamp().clockMs), STATUS.address + STATUS.clock);
    const { local } = this.station;
    if (address === STATUS.address) local?.polled();
    this.inputs[STATUS.address + STATUS.records] = Math.min(local?.waiting().length ?? 0, 0xffff);
    return Array.from(this.inputs.subarray(address, address + count));
  }

  private writeCoils(address: number, values: boolean[]): void {
    const fresh = !this.context.clock.isCatchingUp();
    values.forEach((on, at) => {
      if (on) this.act(0, address + at, fresh);
    });
  }

  private writeBlock(address: number, values: number[]): void {
    // Whole or not at all: parts from two writers must never add up to a control.
    if (address !== 0 || values.length < BLOCK.length || values.length > BLOCK.withSpares)
      throw new ModbusException(EXCEPTION.illegalAddress);
    const { ticket, coil, stamp } = decodeBlock(values);
    if (ticket === 0 || coil >= this.chart.coils.length || values.slice(BLOCK.length).some(Boolean)) {
      throw new ModbusException(EXCEPTION.illegalValue);
    }
    if (this.tickets.has(ticket)) return;
    this.tickets.add(ticket);
    const [oldest] = this.tickets;
    if (oldest !== undefined && this.tickets.size > TICKETS_KEPT) this.tickets.delete(oldest);
    this.act(ticket, coil, this.context.clock.isFresh(stamp));
  }

  private act(ticket: number, coil: number, fresh: boolean): void {
    if (fresh) {
      this.ask(ticket, coil).catch((error: unknown) => this.context.onError(error));
    } else {
      this.post(ticket, coil, {
        outcome: 'refused',
        refusal: { name: 'expired', object: this.chart.plant.id },
      });
    }
  }

  private async ask(ticket: number, coil: number): Promise<void> {
    const { control } = get(this.chart.coils, coil);
    const answer = await (control.type === 'local'
      ? this.station.local?.grant(control.granted)
      : this.station.control({ ...control }));
    if (answer) this.post(ticket, coil, answer);
  }

  private post(ticket: number, coil: number, answer: Answer): void {
    const number = (this.answers = (this.answers + 1) & 0xffff);
    this.inputs.set(this.context.answers.encode({ number, ticket, coil, answer }), slotAddress(number));
    this.inputs[STATUS.address + STATUS.answers] = number;
  }
}
