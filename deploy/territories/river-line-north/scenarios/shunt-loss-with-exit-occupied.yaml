# A freight loses its shunt while another stands on the exit of its route. That must not look as if it had left.
territory: river-line-north
mode: "2"
steps:
  - place: {train: F1, class: freight, track: YARD, heading: north}
  - command: {type: route, entrance: CP211.10N, exit: RUN}
  - expect: {RUN: occupied, CP211.10T: clear, CP211.5DR: normal}
    within: 120
  - command: {type: route, entrance: CPDEL.8N, exit: TK1}
  - expect: {TK1: occupied, SINGLE: clear, CP242.5DR: normal, CPDEL.7DR: normal}
    within: 900
  - wait: 400
  - command: {type: route, entrance: CP269.2N-1, exit: ROB}
  - place: {train: F2, class: freight, track: ROB, heading: south}
  - fault: {type: shunt-loss, target: TK1, seconds: 300}
  - wait: 200
  - command: {type: block, target: TK2}
  - command: {type: route, entrance: CP211.4N, exit: BORD}
    outcome: refused
    refusal: blocked
  - command: {type: mode, zone: ETS, mode: "1"}
    outcome: refused
    refusal: freight-stored
