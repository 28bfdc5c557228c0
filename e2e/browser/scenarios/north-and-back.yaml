# Supplies the trains. The test is the dispatcher.
territory: river-line-north
mode: '1'
steps:
  - place: { train: F1, class: freight, track: YARD, heading: north }
  - expect: { TK1: occupied, SINGLE: clear, CP242.5DR: normal, CPDEL.7DR: normal }
    within: 36000
  - place: { train: P1, class: passenger, track: FLO1, heading: north }
  - expect: { ROB: occupied }
    within: 36000
  - expect: { ROB: clear, BORD: clear }
    within: 36000
  - wait: 30
  - place: { train: F2, class: freight, track: ROB, heading: south }
  - expect: { TK2: occupied, ROB: clear, CP269.9DR: normal, CP269.5DR: normal }
    within: 36000
  - place: { train: P2, class: passenger, track: BORD, heading: south }
