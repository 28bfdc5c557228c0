# Table 1 late at night: a car turns back at Route 73, while a freight passes it on the siding and goes north.
territory: river-line-camden
mode: "2"
steps:
  - place: {train: P1, class: passenger, track: T1B, heading: north}
  - place: {train: F1, class: freight, track: PAV, heading: north}
  - command: {type: route, entrance: CP45.2N-1, exit: SIDING}
    refusal: no-route
  - command: {type: route, entrance: CP45.2N-1, exit: MAIN}
  - expect: {MAIN: occupied, ROSS.1T: clear}
    within: 300
  - wait: 6
  - command: {type: route, entrance: CP70.2N-1, exit: NORTH}
    refusal: held-by-mode
  - command: {type: route, entrance: CP45.4N, exit: MAIN}
    refusal: no-route
  - command: {type: route, entrance: CP45.4N, exit: SIDING}
  - expect: {CP45.4N: clear}
    within: 30
  - command: {type: route, entrance: HATCH.2N, exit: CONN}
  - expect: {SIDING: occupied, ROSS.5DR: normal}
    within: 400
  - command: {type: route, entrance: CP70.2N-2, exit: NORTH}
  - expect: {F1: gone, CP70.3DR: normal}
    within: 600
  - turn: P1
  - command: {type: route, entrance: ROSS.2S-1, exit: T2B}
  - command: {type: route, entrance: CP17.2S-2, exit: CAM2}
  - expect: {P1: gone}
    within: 1500
