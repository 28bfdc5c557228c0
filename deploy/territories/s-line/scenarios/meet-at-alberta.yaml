# A freight takes the siding at Alberta, a passenger train passes on the main, and the freight goes on.
territory: s-line
steps:
  - place: {train: CSX1, class: freight, track: S51, heading: south}
  - place: {train: NC02, class: passenger, track: S58, heading: north}
  - command: {type: route, entrance: NALBERTA.2S, exit: ALB2}
  - command: {type: route, entrance: SALBERTA.2N, exit: ALB1}
  - command: {type: route, entrance: NALBERTA.2N-1, exit: S51}
    outcome: refused
  - expect: {ALB2: occupied, NALBERTA.1T: clear, S51: clear}
    within: 300
  - wait: 10
  - command: {type: route, entrance: NALBERTA.2N-1, exit: S51}
  - command: {type: route, entrance: SALBERTA.2S-2, exit: S58}
  - expect: {S51: occupied, S58: occupied, CSX1: moving}
    within: 400
