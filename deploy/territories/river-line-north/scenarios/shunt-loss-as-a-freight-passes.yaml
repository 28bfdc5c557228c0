# SINGLE shows clear as the freight passes 2N, so it is never seen to leave the approach. Time stands in.
territory: river-line-north
mode: "2"
steps:
  - place: {train: F1, class: freight, track: YARD, heading: north}
  - command: {type: route, entrance: CP211.10N, exit: RUN}
  - expect: {RUN: occupied, CP211.10T: clear, CP211.5DR: normal}
    within: 120
  - command: {type: route, entrance: CPDEL.8N, exit: TK1}
  - expect: {SINGLE: occupied, CPDEL.7T: clear}
    within: 200
  - wait: 215
  - fault: {type: shunt-loss, target: SINGLE, seconds: 60}
  - expect: {TK1: occupied, SINGLE: clear, CP242.5DR: normal, CPDEL.7DR: normal}
    within: 900
  - command: {type: route, entrance: CP269.2N-1, exit: ROB}
  - expect: {F1: gone}
    within: 600
  - command: {type: mode, zone: ETS, mode: "1"}
