# Short-interval temporal separation: a freight crosses at CP 17 between two passenger trains.
territory: river-line-camden
mode: "1"
steps:
  - place: {train: P1, class: passenger, track: CAM1, heading: north}
  - place: {train: F1, class: freight, track: PLANT, heading: north}
  - command: {type: route, entrance: CP17.2N-1, exit: T1A}
  - command: {type: route, entrance: CP17.6N, exit: LEAD}
    refusal: route-locked
  - expect: {T1A: occupied, CP17.1T: clear}
    within: 120
  - wait: 6
  - command: {type: route, entrance: CP17.6N, exit: LEAD}
  - place: {train: P2, class: passenger, track: CAM2, heading: north}
  - expect: {CP17.2T: occupied}
    within: 120
  - command: {type: route, entrance: CP17.2N-2, exit: T2A}
    refusal: track-occupied
  # The field closes both derails behind the freight.
  - expect: {LEAD: occupied, CP17.1DR: normal, CP17.3DR: normal}
    within: 180
  - command: {type: route, entrance: CP17.2N-2, exit: T2A}
  - expect: {T2A: occupied}
    within: 120
