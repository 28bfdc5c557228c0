# CP Del falls silent with a southward freight on the single track. The freight stops, nothing is
# freed, and the dispatcher clears the rest of its move once the link is back.
territory: river-line-north
mode: "2"
steps:
  - place: {train: WPBU-2, class: freight, track: ROB, heading: south}
  - command: {type: route, entrance: CP269.2S-2, exit: TK2}
  - expect: {TK2: occupied, CP269.9DR: normal}
    within: 200
  - command: {type: route, entrance: CP242.2S-2, exit: RUN}
  - expect: {SINGLE: occupied}
    within: 400
  - fault: {type: link-down, target: CPDEL, seconds: 400}
  - expect: {CPDEL.8S: stop}
    within: 3
  - command: {type: route, entrance: CPDEL.8S, exit: RUN}
    outcome: refused
    refusal: link-down
  - hold: {CPDEL.8S: stop, CPDEL.7SW: reverse, CPDEL.7T: clear}
    for: 405
  - command: {type: route, entrance: CPDEL.8S, exit: RUN}
  - command: {type: route, entrance: CP211.10S, exit: YARD}
  - expect: {WPBU-2: gone, CPDEL.7DR: normal, CP211.5DR: normal}
    within: 400
