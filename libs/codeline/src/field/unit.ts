// One control point as a Modbus unit.
import type { Answer, Control, CutOut, Indications, RefusalName } from '@highball/contracts';
import { encodeAnnex } from '../map/annex';
import type { AnswerCodec } from '../map/answers';
import { encodeCodes } from '../map/cab-codes';
import type { Chart } from '../map/chart';
import { encodeTerm, termAt } from '../map/claims';
import type { Coil } from '../map/controls';
import { bitAt, encodePicture, pictureLength } from '../map/picture';
import type { ProtectionCodec } from '../map/protections';
import { decodeCutOut } from '../map/radio';
import {
  ANNEX,
  ANNEXES,
  BLOCK,
  CLAIM,
  decodeBlock,
  ENTRY,
  IDENTITY,
  longAt,
  MAP_VERSION,
  PAGE,
  PICTURE_ADDRESS,
  RADIO,
  RECEIPT,
  sameWords,
  slotAddress,
  splitLong,
  STATUS,
} from '../map/registers';
import type { Tables } from '../modbus/functions';
import { EXCEPTION, ModbusException } from '../modbus/protocol';
import type { Unit } from '../modbus/server';
import { Fence, type ClaimStore } from './fence';
import { radioWindow, type Radio } from './radio-window';
import { RecordWindow, type RecordSource } from './record-window';
import type { RunClock } from './run-clock';
import { padded, spread, zeros } from './tables';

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
  radio?: Radio | undefined;
}

export interface UnitContext {
  fingerprint: number;
  clock: RunClock;
  answers: AnswerCodec;
  protections: ProtectionCodec;
  claims: ClaimStore | undefined;
  onError(error: unknown): void;
}

type Order = Coil['control'] | (CutOut & { type: 'cut-out' });

export class StationUnit implements Unit {
  private readonly inputs: Uint16Array;
  private readonly tickets = new Set<number>();
  private readonly view: Tables;
  private readonly window: RecordWindow;
  private readonly fence: Fence;
  private shown: Indications | undefined;
  private picture: number[] = [];
  private protections = encodeAnnex([]);
  private codes = encodeAnnex([]);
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
    this.window = new RecordWindow(station.local);
    this.fence = new Fence(chart.plant.id, context.claims, context.clock);
    this.showClaim();
    this.view = {
      coils: zeros(chart.coils.length, false),
      holdings: spread([
        [0, zeros(BLOCK.withSpares, 0)],
        [CLAIM.address, zeros(CLAIM.length, 0)],
        [PAGE.address, zeros(RECEIPT.length, 0)],
      ]),
      discretes: {
        length: chart.bits.length,
        read: (address, length) =>
          Array.from({ length }, (_, at) => bitAt(chart, this.picture, address + at)),
      },
      inputs: spread([
        [0, { length: this.inputs.length, read: (address, count) => this.readInputs(address, count) }],
        [RADIO.address, radioWindow(station.radio)],
        [ANNEXES.codes, padded(ANNEX.length, () => this.codes)],
        [ANNEXES.protections, padded(ANNEX.length, () => this.protections)],
        [PAGE.address, this.window],
      ]),
      writeCoils: (address, values) => this.writeCoils(address, values),
      writeHoldings: (address, values) => this.writeHoldings(address, values),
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
    const protections = encodeAnnex(
      (shown.protections ?? []).flatMap((held) => this.context.protections.encode(held)),
    );
    const codes = encodeAnnex(encodeCodes(this.chart.plant, shown));
    this.shown = shown;
    if (
      sameWords(picture, this.picture) &&
      sameWords(protections, this.protections) &&
      sameWords(codes, this.codes)
    )
      return;
    [this.picture, this.protections, this.codes] = [picture, protections, codes];
    this.inputs.set(codes.slice(0, ANNEX.count), STATUS.address + STATUS.codes);
    this.inputs.set(protections.slice(0, ANNEX.count), STATUS.address + STATUS.protections);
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
    const bar = this.context.clock.isCatchingUp() ? 'expired' : undefined;
    values.forEach((on, at) => {
      const coil = this.chart.coils[address + at];
      if (on && coil) this.act(0, address + at, coil.control, bar);
    });
  }

  private writeHoldings(address: number, values: number[]): void {
    if (address === CLAIM.address) {
      this.fence.takeClaim(values);
      this.showClaim();
    } else if (address === PAGE.address) {
      if (values.length !== RECEIPT.term && values.length !== RECEIPT.length)
        throw new ModbusException(EXCEPTION.illegalAddress);
      if (this.fence.admits(termAt(values, RECEIPT.term)))
        this.window.takeReceipt(longAt(values, RECEIPT.check));
    } else this.writeBlock(address, values);
  }

  private showClaim(): void {
    this.inputs.set(encodeTerm(this.fence.held), IDENTITY.claim);
    this.inputs[STATUS.address + STATUS.claims] = this.fence.claims;
  }

  private writeBlock(address: number, values: number[]): void {
    // Whole or not at all: parts from two writers must never add up to a control.
    if (address !== 0 || values.length < BLOCK.length || values.length > BLOCK.withSpares)
      throw new ModbusException(EXCEPTION.illegalAddress);
    const { ticket, coil, stamp } = decodeBlock(values);
    const control = this.controlIn(coil, values.slice(BLOCK.length, BLOCK.term));
    if (ticket === 0 || !control) throw new ModbusException(EXCEPTION.illegalValue);
    if (this.tickets.has(ticket)) return;
    this.tickets.add(ticket);
    const [oldest] = this.tickets;
    if (oldest !== undefined && this.tickets.size > TICKETS_KEPT) this.tickets.delete(oldest);
    if (!this.context.clock.isFresh(stamp)) this.act(ticket, coil, control, 'expired');
    else
      this.act(ticket, coil, control, this.fence.admits(termAt(values, BLOCK.term)) ? undefined : 'deposed');
  }

  private controlIn(coil: number, operands: number[]): Order | undefined {
    const plain = this.chart.coils[coil];
    if (plain) return operands.some(Boolean) ? undefined : plain.control;
    const cutOut = decodeCutOut(this.chart.plant, coil, operands);
    if (cutOut) return { type: 'cut-out', ...cutOut };
    const entry = [coil, ...operands];
    // Cut short, a restriction would read as one that ends at milepost 0.
    if (entry.length < ENTRY.length || entry.slice(ENTRY.length).some(Boolean)) return undefined;
    return this.context.protections.decode(entry, this.chart.plant.id);
  }

  private act(ticket: number, coil: number, control: Order, bar: RefusalName | undefined): void {
    if (bar)
      this.post(ticket, coil, { outcome: 'refused', refusal: { name: bar, object: this.chart.plant.id } });
    else this.ask(ticket, coil, control).catch((error: unknown) => this.context.onError(error));
  }

  private async ask(ticket: number, coil: number, control: Order): Promise<void> {
    const { station } = this;
    let answer: Answer | undefined;
    if (control.type === 'cut-out')
      answer = station.radio?.cutOut({ track: control.track, equipment: control.equipment });
    else if (control.type === 'local') answer = await station.local?.grant(control.granted);
    else answer = await station.control({ ...control });
    if (answer) this.post(ticket, coil, answer);
  }

  private post(ticket: number, coil: number, answer: Answer): void {
    const number = (this.answers = (this.answers + 1) & 0xffff);
    this.inputs.set(this.context.answers.encode({ number, ticket, coil, answer }), slotAddress(number));
    this.inputs[STATUS.address + STATUS.answers] = number;
  }
}
