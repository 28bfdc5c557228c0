# Two cars follow each other under the automatic signals, and nothing can be sent against them.
territory: river-line-camden
mode: "1"
steps:
  - place: {train: P1, class: passenger, track: CAM1, heading: north}
  - expect: {311N: stop, 311S: stop}
    within: 0
  - command: {type: route, entrance: CP17.2N-1, exit: T1A}
  - expect: {311N: clear, 311S: stop}
    within: 1
  - expect: {T1B: occupied, T1A: clear}
    within: 300
  - wait: 6
  - place: {train: P2, class: passenger, track: CAM1, heading: north}
  - command: {type: route, entrance: CP17.2N-1, exit: T1A}
  - expect: {T1A: occupied}
    within: 60
  - hold: {311N: stop, T1B: occupied}
    for: 200
  - command: {type: route, entrance: CP45.2N-1, exit: MAIN}
  - expect: {311N: clear}
    within: 180
  - expect: {MAIN: occupied, T1A: clear, T1B: occupied}
    within: 300
