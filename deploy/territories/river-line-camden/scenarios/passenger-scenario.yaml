# Table 1 by day: passenger trains meet at Route 73, while freight serves the industrial track and nothing else.
territory: river-line-camden
mode: "1"
steps:
  - place: {train: P1, class: passenger, track: T1B, heading: north}
  - place: {train: P2, class: passenger, track: NORTH, heading: south}
  - place: {train: F1, class: freight, track: PAV, heading: north}
  - command: {type: route, entrance: CP45.2N-1, exit: MAIN}
  - command: {type: route, entrance: CP70.2S, exit: SIDING}
  - command: {type: route, entrance: CP45.4N, exit: SIDING}
    refusal: not-in-mode
  - command: {type: route, entrance: CP45.4N, exit: IND}
    refusal: route-locked
  - expect: {MAIN: occupied, SIDING: occupied, ROSS.1T: clear}
    within: 300
  - wait: 6
  - command: {type: route, entrance: CP45.4N, exit: IND}
  - expect: {CP45.4N: clear}
    within: 30
  - command: {type: route, entrance: HATCH.2N, exit: CONN}
  - command: {type: route, entrance: ROSS.2S-2, exit: T2B}
    refusal: route-locked
  - command: {type: route, entrance: CP70.2N-1, exit: NORTH}
  - expect: {F1: gone, P1: gone, ROSS.7DR: normal, CP45.3DR: normal}
    within: 600
  - command: {type: route, entrance: ROSS.2S-2, exit: T2B}
  - command: {type: route, entrance: CP17.2S-2, exit: CAM2}
  - expect: {P2: gone}
    within: 900
