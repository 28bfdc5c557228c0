# In the passenger mode cars run on both tracks at once, and freight is held out.
territory: grove
mode: "1"
steps:
  - place: {train: P1, class: passenger, track: BBP1, heading: north}
  - place: {train: P2, class: passenger, track: VBF2, heading: south}
  - place: {train: F1, class: freight, track: NSE, heading: north}
  - command: {type: route, entrance: GROVE.2N-1, exit: VBF1}
  - command: {type: route, entrance: GROVE.2S-2, exit: BBP2}
  - expect: {GROVE.1T: occupied, GROVE.2T: occupied}
    within: 60
  - expect: {P1: gone, P2: gone}
    within: 300
  - command: {type: route, entrance: GROVE.4N, exit: NSW}
    refusal: held-by-mode
