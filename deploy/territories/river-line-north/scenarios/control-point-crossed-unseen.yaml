# A passenger train crosses CP 242 with no shunt. It stays stored, and can be sent on.
territory: river-line-north
mode: "2"
monitors: false   # they assume that no loss of shunt lasts more than 5 s
steps:
  - place: {train: P1, class: passenger, track: FLO1, heading: north}
  - command: {type: route, entrance: CP211.4N, exit: BORD}
  - expect: {SINGLE: occupied}
    within: 200
  - fault: {type: shunt-loss, target: CP242.1T, seconds: 300}
  - expect: {TK2: occupied, SINGLE: clear}
    within: 300
  - wait: 10
  - command: {type: cancel, entrance: CP211.4N}
    outcome: refused
    refusal: train-has-passed
  - command: {type: route, entrance: CP211.10N, exit: RUN}
    outcome: refused
    refusal: passenger-stored
  - command: {type: route, entrance: CP269.2N-2, exit: BORD}
  - expect: {P1: gone}
    within: 600
  - command: {type: mode, zone: ETS, mode: "1"}
