import { territoryFrom } from './territories';

/**
 * WEST --2E>--1SW--<2W-1-- MAIN --2E-1>--1SW--<2W-- EAST
 *          A    '--<2W-2-- SIDING --2E-2>--'    B
 */
export const PASSING_SIDING = `
format: 1
id: siding
name: A passing siding
timeZone: America/Chicago
milepostsIncrease: east
controlPoints:
  A: {milepost: 1, portOffset: 0}
  B: {milepost: 2, portOffset: 1}
edges:
  west-end: {milepost: 0, at: [0, 0]}
  east-end: {milepost: 3, at: [36, 0]}
signals:
  A.2E: {governs: east, milepost: 0.94, at: [6, 0]}
  A.2W-1: {governs: west, milepost: 1.06, at: [12, 0]}
  A.2W-2: {governs: west, milepost: 1.06, at: [12, 2]}
  B.2E-1: {governs: east, milepost: 1.94, at: [24, 0]}
  B.2E-2: {governs: east, milepost: 1.94, at: [24, 2]}
  B.2W: {governs: west, milepost: 2.06, at: [30, 0]}
switches:
  A.1SW: {milepost: 1, at: [8, 0]}
  B.1SW: {milepost: 2, at: [28, 0]}
tracks:
  WEST: {runs: [[west-end, A.2E]]}
  A.1T: {runs: [[A.2E, A.1SW/points], [A.1SW/normal, A.2W-1], [A.1SW/reverse, A.2W-2]]}
  MAIN: {runs: [[A.2W-1, B.2E-1]]}
  SIDING: {runs: [[A.2W-2, B.2E-2]]}
  B.1T: {runs: [[B.2E-1, B.1SW/normal], [B.2E-2, B.1SW/reverse], [B.1SW/points, B.2W]]}
  EAST: {runs: [[B.2W, east-end]]}
`;

export const passingSiding = () => territoryFrom(PASSING_SIDING);
