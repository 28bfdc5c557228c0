# A northward freight is locked into the siding, a passenger train passes it, and the freight leaves.
territory: river-line-north
mode: "2"
steps:
  - place: {train: WPBU-1, class: freight, track: YARD, heading: north}
  - command: {type: route, entrance: CP211.10N, exit: RUN}
  - expect: {RUN: occupied}
    within: 120
  - command: {type: route, entrance: CPDEL.8N, exit: TK1}
  - place: {train: N1008, class: passenger, track: FLO1, heading: north}
  - command: {type: route, entrance: CP211.4N, exit: BORD}
    outcome: refused
  - expect: {TK1: occupied, SINGLE: clear, CP242.5DR: normal, CPDEL.7DR: normal}
    within: 600

  - command: {type: route, entrance: CP211.4N, exit: BORD}
  - command: {type: throw, target: CP269.7DR, position: reverse}
    outcome: refused
  - hold: {CP242.5DR: normal, CP269.7DR: normal}
    for: 480
  - expect: {N1008: gone}
    within: 120

  - command: {type: route, entrance: CP269.2N-1, exit: ROB}
  - expect: {WPBU-1: gone, CP269.7DR: normal, CP269.5DR: normal}
    within: 300
  - command: {type: mode, zone: ETS, mode: "1"}
  - expect: {ETS: "1"}
    within: 15
