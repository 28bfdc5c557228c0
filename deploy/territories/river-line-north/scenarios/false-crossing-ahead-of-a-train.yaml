# The approach loses its shunt and the exit flickers, as if the train had crossed unseen. It is still to come.
territory: river-line-north
mode: "1"
steps:
  - place: {train: P1, class: passenger, track: MAIN, heading: north}
  - command: {type: route, entrance: CPDEL.8N-2, exit: SINGLE}
  - command: {type: route, entrance: CP242.2N, exit: TK1}
  - wait: 194
  - fault: {type: shunt-loss, target: SINGLE, seconds: 6}
  - wait: 4.5
  - fault: {type: false-occupancy, target: TK1, seconds: 1}
  - wait: 1
  - command: {type: throw, target: CP242.1SW, position: reverse}
    outcome: refused
    refusal: route-locked
  - expect: {P1: tripped}
    within: 10
