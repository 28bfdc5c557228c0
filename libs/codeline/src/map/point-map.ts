import type { Territory } from '@highball/territory';
import { codeLabels } from './cab-codes';
import { chartsOf, type Chart } from './chart';
import { pictureLength } from './picture';
import { label, type Label } from './plant';
import {
  ANNEX,
  ANNEXES,
  BLOCK,
  CLAIM,
  ENTRY,
  IDENTITY,
  PAGE,
  PICTURE_ADDRESS,
  RADIO,
  RECEIPT,
  RING,
  SLOT,
  slotAddress,
  STATUS,
} from './registers';

export interface Point {
  name: string;
  controller: string;
  portOffset: number;
  unit: number;
  table: 'coil' | 'discrete' | 'holding' | 'input';
  /** 0-based, as on the wire. */
  address: number;
  description: string;
}

type Placed = Label & { address: number };
type Register = [mnemonic: string, address: number, description: string];

const long = (mnemonic: string, address: number, description: string): Register[] => [
  [`${mnemonic}_HI`, address, `${description}, high word`],
  [`${mnemonic}_LO`, address + 1, `${description}, low word`],
];

const term = (mnemonic: string, address: number, what: string): Register[] => [
  ...long(`${mnemonic}_EPOCH`, address, `${what}: epoch`),
  ...long(`${mnemonic}_HOLDER`, address + 2, `${what}: holder`),
];

function slotRegisters(slot: number): Register[] {
  const [name, at, what] = [`ANSWER${slot}`, slotAddress(slot), `Answer slot ${slot}`];
  return [
    [`${name}_NUMBER`, at + SLOT.number, `${what}: the answer's number`],
    ...long(`${name}_TICKET`, at + SLOT.ticket, `${what}: ticket`),
    [`${name}_COIL`, at + SLOT.coil, `${what}: coil address`],
    [`${name}_RESULT`, at + SLOT.result, `${what}: 0 is accepted, else the refusal's number`],
    [`${name}_OBJECT`, at + SLOT.object, `${what}: what is in the way`],
    [`${name}_BY`, at + SLOT.by, `${what}: what holds it`],
  ];
}

const FIXED_INPUTS: Register[] = [
  ['VERSION', IDENTITY.version, 'Point map version'],
  ...long('FINGERPRINT', IDENTITY.fingerprint, 'Territory fingerprint'),
  ['NUMBER', IDENTITY.controller, "The control point's place in the territory, from 1"],
  ...long('RUN', IDENTITY.run, 'Random number of this run'),
  ...term('CLAIMED', IDENTITY.claim, 'The claim that stands'),
  ...Array.from({ length: RING.slots }, (_, slot) => slotRegisters(slot)).flat(),
  ...long('STAMP_RUN', STATUS.address + STATUS.run, 'Stamp: this run'),
  ...long('STAMP_MS', STATUS.address + STATUS.clock, 'Stamp: milliseconds into this run'),
  ['CHANGES', STATUS.address + STATUS.changes, 'Counts changes of the indications'],
  ['ANSWERS', STATUS.address + STATUS.answers, 'Number of the latest answer'],
  ['RECORDS', STATUS.address + STATUS.records, 'Local records that wait for the office'],
  ...long('PROTECTIONS', STATUS.address + STATUS.protections, 'Check of the table of protections; 0 is none'),
  ...long('CODES', STATUS.address + STATUS.codes, 'Check of the table of cab codes; 0 is none'),
  ['CLAIMS', STATUS.address + STATUS.claims, 'Counts the claims of this run'],
];

const annexHead = (mnemonic: string, address: number, what: string): Register[] => [
  ...long(`${mnemonic}_CHECK`, address + ANNEX.check, `${what}: its check`),
  [`${mnemonic}_LENGTH`, address + ANNEX.count, `${what}: how many registers follow`],
];

const RADIO_INPUTS: Register[] = [
  ...long('RADIO_NEWS', RADIO.address + RADIO.news, 'Train radio: changes when there is news; 0 is no train'),
  ...annexHead('RADIO', RADIO.address + RADIO.reports, "Train radio's reports"),
];

const PROTECTION_INPUTS: Register[] = [
  ...annexHead('HELD', ANNEXES.protections, 'Table of protections'),
  [
    'HELD_ENTRIES',
    ANNEXES.protections + ANNEX.words,
    'Table of protections: the first register of its entries',
  ],
];

const PAGE_INPUTS: Register[] = [
  ...long('PAGE_CHECK', PAGE.address + PAGE.check, 'Page of local records: its check'),
  ['PAGE_BYTES', PAGE.address + PAGE.bytes, 'Page of local records: its length in bytes'],
  ['PAGE_TEXT', PAGE.address + PAGE.text, 'Page of local records: the first register of its text'],
];

const RECEIPT_HOLDINGS: Register[] = [
  ...long('RECEIPT', PAGE.address + RECEIPT.check, 'Receipt for a page of local records: its check'),
  ...term('RECEIPT', PAGE.address + RECEIPT.term, "Receipt, the sender's claim"),
];

const CLAIM_HOLDINGS: Register[] = [
  ...long('CLAIM_RUN', CLAIM.address + CLAIM.run, 'Claim: STAMP_RUN as last read'),
  ...long('CLAIM_MS', CLAIM.address + CLAIM.clock, 'Claim: STAMP_MS as last read'),
  ...term('CLAIM', CLAIM.address + CLAIM.term, 'Claim'),
  ...term('CLAIM_OVER', CLAIM.address + CLAIM.over, 'Claim, the one that it replaces'),
];

/** An entry's order stands in the coil's place, and the rest of it follows the stamp. */
const OPERANDS = BLOCK.length - 1;

const CONTROL_BLOCK: Register[] = [
  ...long('BLOCK_TICKET', BLOCK.ticket, 'Control block: random ticket'),
  ['BLOCK_COIL', BLOCK.coil, 'Control block: coil address'],
  ...long('BLOCK_RUN', BLOCK.run, 'Control block: STAMP_RUN as last read'),
  ...long('BLOCK_MS', BLOCK.clock, 'Control block: STAMP_MS as last read'),
  ['BLOCK_TARGET', OPERANDS + ENTRY.target, "Control block, for a directive: the object, as a name's number"],
  ...long('BLOCK_NUMBER', OPERANDS + ENTRY.number, 'Control block, for a directive: its number'),
  ['BLOCK_DETAIL', OPERANDS + ENTRY.detail, 'Control block, for a directive: speed, exit or occupied'],
  ['BLOCK_FROM', OPERANDS + ENTRY.from, 'Control block, for a directive: from milepost, in four registers'],
  ['BLOCK_TO', OPERANDS + ENTRY.to, 'Control block, for a directive: to milepost, in four registers'],
  ...term('BLOCK', BLOCK.term, "Control block, the sender's claim"),
];

function tablesOf(chart: Chart): [Point['table'], Placed[]][] {
  const from = (first: number, labels: Label[]) =>
    labels.map(({ name, description }, at) => ({ name, description, address: first + at }));
  const own = (registers: Register[]) =>
    registers.map(([mnemonic, address, text]) => ({ ...label(chart.plant.id, mnemonic, text), address }));
  const mirror = Array.from({ length: pictureLength(chart) - chart.countdowns.length }, (_, word): Label =>
    label(chart.plant.id, `BITS${word}`, `Discrete inputs ${word * 16} to ${word * 16 + 15}, low bit first`),
  );
  return [
    ['discrete', from(0, chart.bits)],
    ['coil', from(0, chart.coils)],
    [
      'input',
      [
        ...own(FIXED_INPUTS),
        ...from(PICTURE_ADDRESS, [...chart.countdowns, ...mirror]),
        ...own(RADIO_INPUTS),
        ...own(annexHead('CODES', ANNEXES.codes, 'Table of cab codes')),
        ...from(ANNEXES.codes + ANNEX.words, codeLabels(chart.plant)),
        ...own(PROTECTION_INPUTS),
        ...own(PAGE_INPUTS),
      ],
    ],
    ['holding', own([...CONTROL_BLOCK, ...CLAIM_HOLDINGS, ...RECEIPT_HOLDINGS])],
  ];
}

/** One row for each bit and register in use, by controller, table and address. */
export function pointMap(territory: Territory): Point[] {
  const uses = new Map<string, number>();
  // Ids are free text, so names can meet: mode `2` requested and mode `2R` are both MODE2RK.
  const unique = (name: string) => {
    const use = (uses.get(name) ?? 0) + 1;
    uses.set(name, use);
    return use === 1 ? name : `${name}~${use}`;
  };
  return chartsOf(territory).flatMap((chart) => {
    const { id: controller, portOffset, unit } = chart.controlPoint;
    return tablesOf(chart).flatMap(([table, points]) =>
      points.map(({ name, address, description }) => ({
        name: unique(name),
        controller,
        portOffset,
        unit,
        table,
        address,
        description,
      })),
    );
  });
}
