# Table 1 in the small hours: freight has the main, and no passenger train gets past CP 45.
territory: river-line-camden
mode: "2"
steps:
  - command: {type: mode, zone: ETS, mode: "3"}
  - expect: {ETS: "3", CP45.5SW: reverse}
    within: 60
  - place: {train: P1, class: passenger, track: T1B, heading: north}
  - command: {type: route, entrance: CP45.2N-1, exit: SINGLE}
    refusal: held-by-mode
  - place: {train: F1, class: freight, track: PAV, heading: north}
  - command: {type: route, entrance: CP70.2N-1, exit: NORTH}
  - command: {type: route, entrance: ROSS.2N, exit: MAIN}
  - command: {type: route, entrance: CP45.4N, exit: SINGLE}
  - expect: {CP45.4N: clear}
    within: 30
  - command: {type: route, entrance: HATCH.2N, exit: CONN}
  - expect: {F1: gone}
    within: 900
  - command: {type: route, entrance: CP45.2S, exit: T2B}
    refusal: not-in-mode
