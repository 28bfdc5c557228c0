# A freight without ACSES is held on its lead until the window opens, and the window cannot close while it is out.
territory: nec-county-ham
steps:
  - place: {train: F1, class: freight, track: FRE, heading: west, equipped: false}
  - command: {type: route, entrance: COUNTY.5W, exit: T4A}
    outcome: refused
  - command: {type: mode, zone: WINDOW, mode: "2"}
  - expect: {WINDOW: "2"}
    within: 30
  - command: {type: route, entrance: COUNTY.5W, exit: T4A}
  - command: {type: route, entrance: COUNTY.3W, exit: T3A}
    outcome: refused
  - expect: {T4B: occupied}
    within: 900
  - command: {type: mode, zone: WINDOW, mode: "1"}
    outcome: refused
