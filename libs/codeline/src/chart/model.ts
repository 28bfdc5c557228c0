// A signal engineer's code chart, once it has been read and checked against a territory.
import type { Endpoint } from '../modbus/connection';
import type { TableName } from '../modbus/protocol';

export const NUMBERINGS = ['0-based', '1-based', '40001'] as const;
export type Numbering = (typeof NUMBERINGS)[number];

export interface ChartedPoint extends Endpoint {
  name: string;
  controlPoint: string;
  /** In the chart's file. */
  line: number;
  table: TableName;
  /** 0-based, as on the wire. */
  address: number;
  /** 0 is the lowest. A register with no bit is on while it is not 0. */
  bit?: number;
  inverted: boolean;
  role: 'indication' | 'pulsed' | 'held';
  pulseMs: number;
  /** Its place among its control point's indications, or controls, in our own map. */
  index: number;
}

export interface CodeChart {
  points: ChartedPoint[];
  /** It has the marks of `tables points`, so the controllers may be ours, and able to name their territory. */
  mayBeOurs: boolean;
}

/** Notes a fault of the line in hand. */
export type Complain = (message: string, mend: string) => void;
