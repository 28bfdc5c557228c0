# A tripped car is in the zone though no route admitted it, so rule 7 holds.
territory: river-line-north
mode: "2"
steps:
  - place: {train: P1, class: passenger, track: BORD, heading: south}
  - fault: {type: overrun, target: P1}
  - expect: {P1: tripped}
    within: 60
  - command: {type: throw, target: CP211.5DR, position: reverse}
    outcome: refused
    refusal: passenger-stored
  - command: {type: throw, target: CPDEL.7SW, position: reverse}
    outcome: refused
    refusal: passenger-stored
  - command: {type: route, entrance: CP211.10N, exit: RUN}
    outcome: refused
    refusal: passenger-stored
