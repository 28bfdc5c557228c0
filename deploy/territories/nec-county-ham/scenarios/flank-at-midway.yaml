# While a route lies over Midway on track 3, track 4 cannot be turned toward it. A train there whose ACSES has failed
# overruns its signal, and runs straight on.
territory: nec-county-ham
steps:
  - command: {type: route, entrance: MIDWAY.3W, exit: T3D}
  - command: {type: throw, target: MIDWAY.34, position: reverse}
    outcome: refused
  - place: {train: P1, class: passenger, track: T4C, heading: west}
  - fault: {type: acses-failure, target: P1}
  - fault: {type: overrun, target: P1}
  - expect: {MIDWAY.4T: occupied}
    within: 600
  - hold: {MIDWAY.3T: clear, MIDWAY.34: normal}
    for: 60
