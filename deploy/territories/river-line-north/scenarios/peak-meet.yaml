# In Mode 1 two passenger trains meet between CP 242 and CP 269, under ordinary CTC.
territory: river-line-north
mode: "1"
steps:
  - place: {train: N0708, class: passenger, track: FLO2, heading: north}
  - place: {train: S0703, class: passenger, track: BORD, heading: south}
  - command: {type: route, entrance: CP211.6N, exit: RUN}
  - command: {type: route, entrance: CPDEL.8N, exit: SINGLE}
  - command: {type: route, entrance: CP242.2N, exit: TK1}
  - command: {type: route, entrance: CP269.2S-1, exit: TK2}
  - command: {type: route, entrance: CP242.2S-2, exit: SINGLE}
    outcome: refused
  - expect: {TK1: occupied, TK2: occupied, CP242.1T: clear}
    within: 600
  - wait: 6
  - command: {type: route, entrance: CP269.2N-1, exit: BORD}
  - command: {type: route, entrance: CP242.2S-2, exit: SINGLE}
  - command: {type: route, entrance: CPDEL.8S, exit: MAIN}
  - command: {type: route, entrance: CP211.2S, exit: FLO1}
  - expect: {N0708: gone, S0703: gone}
    within: 600
