# A passenger train crosses the whole of MAIN with no shunt. Its route still releases behind it.
territory: river-line-north
mode: "2"
steps:
  - place: {train: P1, class: passenger, track: FLO1, heading: north}
  - command: {type: route, entrance: CP211.4N, exit: BORD}
  - expect: {CP211.1T: occupied}
    within: 60
  - fault: {type: shunt-loss, target: MAIN, seconds: 75}
  - expect: {P1: gone}
    within: 900
  - command: {type: mode, zone: ETS, mode: "1"}
