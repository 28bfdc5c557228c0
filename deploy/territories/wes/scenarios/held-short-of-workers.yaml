# Workers hold Main 1. An engineer who never brakes is stopped short of the signal that protects them.
territory: wes
steps:
  - coil: {type: protect, number: 1, target: M1A}
  - command: {type: route, entrance: GREENBURG.2W, exit: M1B}
    refusal: protected
  - command: {type: route, entrance: LOMBARD.2W-1, exit: S2}
  - place: {train: P1, class: passenger, track: BTC, heading: west, engineer: never-brakes}
  - expect: {S4: occupied}
    within: 600
  - hold: {GREENBURG.1T: clear}
    for: 240
