# A freight enters while ROB shows clear. It is really there, so no timed release may remove it.
territory: river-line-north
mode: "2"
steps:
  - place: {train: F1, class: freight, track: ROB, heading: south}
  - command: {type: route, entrance: CP269.2S-2, exit: TK2}
  - fault: {type: shunt-loss, target: ROB, seconds: 120}
  - expect: {TK2: occupied}
    within: 200
  - command: {type: release, entrance: CP269.2S-2}
    outcome: refused
    refusal: train-on-route
  - expect: {CP269.9DR: normal, CP269.5DR: normal}
    within: 200
  - command: {type: release, entrance: CP269.2S-2}
    outcome: refused
    refusal: track-occupied
  - command: {type: route, entrance: CP242.2S-2, exit: RUN}
