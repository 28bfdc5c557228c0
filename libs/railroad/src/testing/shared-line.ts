import { territoryFrom } from '@highball/testing';

/**
 * A zone of A and B with automatic blocks between them, and a neighbour N outside it.
 *
 * W1 --2E-1>-------1SW--<2W-- B1 --<11W|11E>-- B2 --2E>--1DR--<2W-- LINK --2E>--1DR--<2W-- FAR
 * W2 --2E-2>--3DR--'                            '-- B.SPUR            '-- N.SPUR
 *          A                                            B                       N
 */
export const SHARED_LINE = `
format: 1
id: shared-line
name: Shared automatic blocks
timeZone: America/Chicago
milepostsIncrease: east
controlPoints:
  A: {milepost: 1, portOffset: 0}
  B: {milepost: 3, portOffset: 1}
  N: {milepost: 4, portOffset: 2}
edges:
  W1-end: {milepost: 0.5, at: [0, 0]}
  W2-end: {milepost: 0.5, at: [0, 2]}
  FAR-end: {milepost: 4.5, at: [50, 0]}
joints:
  j11: {milepost: 2, at: [18, 0]}
signals:
  A.2E-1: {governs: east, milepost: 0.9, at: [5, 0], tripStop: true}
  A.2E-2: {governs: east, milepost: 0.9, at: [5, 2]}
  A.2W: {governs: west, milepost: 1.1, at: [11, 0], tripStop: true}
  11E: {governs: east, joint: j11, automatic: true, tripStop: true}
  11W: {governs: west, joint: j11, automatic: true, tripStop: true}
  B.2E: {governs: east, milepost: 2.9, at: [26, 0], tripStop: true}
  B.2W: {governs: west, milepost: 3.1, at: [30, 0], tripStop: true}
  N.2E: {governs: east, milepost: 3.9, at: [40, 0]}
  N.2W: {governs: west, milepost: 4.1, at: [44, 0]}
switches:
  A.1SW: {milepost: 1, at: [9, 0]}
derails:
  A.3DR: {milepost: 0.95, at: [6, 2]}
  B.1DR: {milepost: 3, at: [28, 0], selfRestoring: true}
  N.1DR: {milepost: 4, at: [42, 0]}
handSwitches:
  B.SPUR: {track: B2, milepost: 2.5, at: [22, 0], spur: [24, 1.5]}
  N.SPUR: {track: LINK, milepost: 3.5, at: [34, 0], spur: [36, 1.5]}
tracks:
  W1: {reserved: {2: passenger}, runs: [[W1-end, A.2E-1]]}
  W2: {reserved: freight, runs: [[W2-end, A.2E-2]]}
  A.1T: {runs: [[A.2E-1, A.1SW/normal], [A.2E-2, A.3DR, A.1SW/reverse], [A.1SW/points, A.2W]]}
  B1: {runs: [[A.2W, j11]]}
  B2: {runs: [[j11, B.2E]]}
  B.1T: {runs: [[B.2E, B.1DR, B.2W]]}
  LINK: {controlPoint: N, runs: [[B.2W, N.2E]]}
  N.1T: {runs: [[N.2E, N.1DR, N.2W]]}
  FAR: {runs: [[N.2W, FAR-end]]}
zones:
  ETS:
    controlPoints: [A, B]
    schedule: [{from: "00:00", mode: 2}]
    modes:
      - id: 2
        name: Shared
        traffic: shared
        moves:
          - {class: passenger, entrance: A.2E-1, exit: LINK}
          - {class: passenger, entrance: A.2E-1, exit: B2}
          - {class: freight, entrance: A.2E-2, exit: LINK}
          - {class: freight, entrance: B.2E, exit: LINK}
      - {id: 3, name: Freight, traffic: freight, holds: {B.1DR: reverse}}
      - {id: 4, name: Works, traffic: freight, noExit: [B2]}
`;

export const sharedLine = () => territoryFrom(SHARED_LINE);
