# A commuter car and a freight meet on the double track, and each goes on to its own end of the line.
territory: wes
steps:
  - place: {train: P1, class: passenger, track: BTC, heading: west}
  - place: {train: F1, class: freight, track: S6, heading: east}
  - command: {type: route, entrance: LOMBARD.2W-1, exit: S2}
  - command: {type: route, entrance: GREENBURG.2W, exit: M1B}
  - command: {type: route, entrance: BONITA.2E, exit: M2A}
  - expect: {M1A: occupied, M2A: occupied, GREENBURG.1T: clear, S4: clear}
    within: 900
  - wait: 10
  - command: {type: route, entrance: GREENBURG.2E-2, exit: S3}
  - command: {type: route, entrance: LOMBARD.2E, exit: FRE}
  - command: {type: route, entrance: BONITA.2W-1, exit: S6}
  - command: {type: route, entrance: BOECKMAN.2W, exit: WIL}
  - expect: {P1: gone, F1: gone}
    within: 1500
