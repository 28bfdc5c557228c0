# A circuit in the middle of an unused route fails for a while. The route frees itself afterwards.
territory: river-line-north
mode: "1"
steps:
  - command: {type: route, entrance: CP269.2N-2, exit: BORD}
  - expect: {CP269.2N-2: clear}
    within: 10
  - fault: {type: false-occupancy, target: CP269.3T, seconds: 70}
  - hold: {CP269.2N-2: stop}
    for: 70
  - wait: 70
  - command: {type: mode, zone: ETS, mode: "2"}
