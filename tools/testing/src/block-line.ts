import { territoryFrom } from './territories';

/**
 * Single track with three automatic blocks, a hand switch in the last, and automatic signals out to the east edge.
 * The joint between B1 and B2 has no westward signal.
 *
 *                                                 .-- spur
 * W1 --2E-1>--1SW--<2W-- B1 --11E>-- B2 --<12W|12E>-- B3 --2E>--1SW--<2W-1-- E1 --<21W|21E>-- FAR
 * W2 --2E-2>--'                                                  '---<2W-2-- E2
 *       A                                                     B
 */
export const BLOCK_LINE = `
format: 1
id: block-line
name: Automatic blocks
timeZone: America/Chicago
milepostsIncrease: east
controlPoints:
  A: {milepost: 1, portOffset: 0}
  B: {milepost: 4, portOffset: 1}
edges:
  W1-end: {milepost: 0.5, at: [0, 0]}
  W2-end: {milepost: 0.5, at: [0, 2]}
  FAR-end: {milepost: 6, at: [50, 0]}
  E2-end: {milepost: 4.5, at: [42, 2]}
joints:
  j12: {milepost: 3, at: [24, 0]}
  j21: {milepost: 5, at: [44, 0]}
signals:
  A.2E-1: {governs: east, milepost: 0.94, at: [5, 0]}
  A.2E-2: {governs: east, milepost: 0.94, at: [5, 2]}
  A.2W: {governs: west, milepost: 1.06, at: [10, 0], locking: approach}
  11E: {governs: east, milepost: 2, at: [17, 0], automatic: true}
  12E: {governs: east, joint: j12, automatic: true}
  12W: {governs: west, joint: j12, automatic: true}
  B.2E: {governs: east, milepost: 3.94, at: [32, 0], locking: approach}
  B.2W-1: {governs: west, milepost: 4.06, at: [37, 0]}
  B.2W-2: {governs: west, milepost: 4.06, at: [37, 2]}
  21E: {governs: east, joint: j21, automatic: true}
  21W: {governs: west, joint: j21, automatic: true}
switches:
  A.1SW: {milepost: 1, at: [8, 0]}
  B.1SW: {milepost: 4, at: [34, 0]}
handSwitches:
  SPUR: {track: B3, milepost: 3.5, at: [27, 0], spur: [30, -1.5]}
tracks:
  W1: {runs: [[W1-end, A.2E-1]]}
  W2: {runs: [[W2-end, A.2E-2]]}
  A.1T: {runs: [[A.2E-1, A.1SW/normal], [A.2E-2, A.1SW/reverse], [A.1SW/points, A.2W]]}
  B1: {runs: [[A.2W, 11E]]}
  B2: {runs: [[11E, j12]]}
  B3: {runs: [[j12, B.2E]]}
  B.1T: {runs: [[B.2E, B.1SW/points], [B.1SW/normal, B.2W-1], [B.1SW/reverse, B.2W-2]]}
  E1: {runs: [[B.2W-1, j21]]}
  FAR: {runs: [[j21, FAR-end]]}
  E2: {runs: [[B.2W-2, E2-end]]}
`;

export const blockLine = () => territoryFrom(BLOCK_LINE);
