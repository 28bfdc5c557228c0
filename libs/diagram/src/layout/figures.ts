// What is drawn where, in pixels at a zoom of 1. Nothing here changes as the trains move.
import type { Position } from '@highball/contracts';
import type { Landmark, Point } from '@highball/territory';

export const UNIT_X_PX = 37;
export const UNIT_Y_PX = 26;

/** Toward the right or the bottom of the screen is 1. */
export type Side = 1 | -1;

export interface Spot {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** A rail with a `device` at its end is joined there only while that device lies in `position`. */
export type RailEnd = 'joint' | 'fixed' | { device: string; kind: 'switch' | 'derail'; position: Position };

/** A segment, or as much of it as lies in one band. */
export interface Rail {
  segment: number;
  points: Point[];
  ends: [RailEnd, RailEnd];
}

export interface Plate extends Spot {
  label: string;
  /** The most that it may widen to. */
  room: number;
  handshake?: boolean;
}

export interface TrackFigure {
  id: string;
  interlocked: boolean;
  rails: Rail[];
  /** One in each band that it runs through. */
  plates: Plate[];
}

export interface SignalFigure extends Spot {
  id: string;
  label: string;
  facing: Side;
  tripStop: boolean;
  noCode?: boolean;
  automatic?: boolean;
}

export interface DeviceFigure {
  id: string;
  kind: 'switch' | 'derail';
  label: string;
  /** Two for a crossover. `side` is where the label goes. */
  ends: (Spot & { side: Side })[];
  /** Of a hand switch: its line from the points, and its far end. */
  spur?: EndFigure & { points: Point[] };
}

export interface CrossingFigure extends Spot {
  kind: 'diamond' | 'single slip' | 'double slip';
}

export interface ControlPointFigure extends Spot, Size {
  id: string;
  name: string;
  milepost: number;
  showsMilepost: boolean;
  /** From its top: where its heading starts, and the rule between that and its rails. */
  headingY: number;
  ruleY: number;
}

export interface LandmarkFigure extends Spot {
  kind: Landmark['kind'];
  /** Of a road between its tracks: how far off they lie. */
  reach: number;
  name: string;
  milepost: number;
}

/** Where the rails leave the territory, or go on in another band. */
export interface EndFigure extends Spot {
  label: string;
  side: Side;
}

export interface Layout extends Size {
  tracks: TrackFigure[];
  signals: SignalFigure[];
  devices: DeviceFigure[];
  crossings: CrossingFigure[];
  controlPoints: ControlPointFigure[];
  landmarks: LandmarkFigure[];
  edges: EndFigure[];
  continuations: EndFigure[];
}

/** The advance of one character of the monospaced labels. */
export const CHARACTER_PX = 7.2;

export const plateWidth = (text: string) => text.length * CHARACTER_PX + 14;
