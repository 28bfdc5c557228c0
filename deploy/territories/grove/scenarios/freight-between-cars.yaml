# A local crosses between two cars, and another comes back. The field closes the derails behind each.
territory: grove
mode: "2"
steps:
  - place: {train: P1, class: passenger, track: BBP1, heading: north}
  - place: {train: F1, class: freight, track: NSE, heading: north}
  - command: {type: route, entrance: GROVE.2N-1, exit: VBF1}
  - command: {type: route, entrance: GROVE.4N, exit: NSW}
    refusal: route-locked
  - expect: {P1: gone}
    within: 300
  - command: {type: route, entrance: GROVE.4N, exit: NSW}
  - place: {train: P2, class: passenger, track: VBF2, heading: south}
  - command: {type: route, entrance: GROVE.2S-2, exit: BBP2}
    refusal: route-locked
  - expect: {F1: gone, GROVE.1DR: normal, GROVE.5DR: normal}
    within: 400
  - command: {type: route, entrance: GROVE.2S-2, exit: BBP2}
  - place: {train: F2, class: freight, track: NSW, heading: south}
  - expect: {P2: gone}
    within: 300
  - command: {type: route, entrance: GROVE.4S, exit: NSE}
  - expect: {F2: gone, GROVE.1DR: normal, GROVE.5DR: normal}
    within: 400
