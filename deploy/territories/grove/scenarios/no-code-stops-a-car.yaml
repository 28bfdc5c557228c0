# A car runs past a signal at Stop toward a crossing freight. It finds no cab code, and stops short.
territory: grove
mode: "2"
steps:
  - place: {train: F1, class: freight, track: NSE, heading: north}
  - command: {type: route, entrance: GROVE.4N, exit: NSW}
  - expect: {GROVE.2T: occupied}
    within: 120
  - place: {train: P1, class: passenger, track: BBP1, heading: north}
  - fault: {type: overrun, target: P1}
  - expect: {P1: tripped}
    within: 60
  - expect: {F1: gone, P1: tripped}
    within: 400
