# A high-speed train runs through on track 3, and ACSES slows it for the curve at MP 39.
territory: nec-county-ham
steps:
  - command: {type: route, entrance: COUNTY.3W, exit: T3A}
  - command: {type: route, entrance: MIDWAY.3W, exit: T3D}
  - command: {type: route, entrance: HAM.3W, exit: W3}
  - place: {train: P1, class: passenger, track: E3, heading: west}
  - expect: {P1: gone}
    within: 1000
