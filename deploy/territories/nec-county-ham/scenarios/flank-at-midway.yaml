# While a route lies over Midway on track 3, track 4 cannot be turned toward it, so an overrun there runs straight on.
territory: nec-county-ham
steps:
  - command: {type: route, entrance: MIDWAY.3W, exit: T3D}
  - command: {type: throw, target: MIDWAY.34, position: reverse}
    outcome: refused
  - place: {train: P1, class: passenger, track: T4C, heading: west, equipped: false}
  - fault: {type: overrun, target: P1}
  - expect: {MIDWAY.4T: occupied}
    within: 400
  - hold: {MIDWAY.3T: clear, MIDWAY.34: normal}
    for: 60
