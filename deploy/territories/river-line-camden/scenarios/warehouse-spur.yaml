# A freight on the siding works the warehouse through an electrically locked switch, and goes back the way it came.
territory: river-line-camden
mode: "2"
steps:
  - command: {type: throw, target: ROSS.9EL, position: reverse}
    refusal: no-freight-there
  - place: {train: F1, class: freight, track: PAV, heading: north}
  - command: {type: route, entrance: CP45.4N, exit: SIDING}
  - expect: {CP45.4N: clear}
    within: 30
  - command: {type: route, entrance: HATCH.2N, exit: CONN}
  - expect: {SIDING: occupied, ROSS.5DR: normal}
    within: 400
  # With a train in the block, the lock runs time.
  - command: {type: throw, target: ROSS.9EL, position: reverse}
  - wait: 270
  - hand: {switch: ROSS.9EL, position: reverse}
  - spur: {train: F1, switch: ROSS.9EL}
  - expect: {SIDING: clear}
    within: 0
  - wait: 60
  - command: {type: throw, target: ROSS.9EL, position: normal}
    refusal: switch-open
  - command: {type: release, entrance: CP45.4N}
    refusal: switch-unlocked
  - place: {train: F1, class: freight, track: SIDING, heading: south, from: ROSS.9EL}
  - hand: {switch: ROSS.9EL, position: normal}
  - command: {type: route, entrance: HATCH.2S-2, exit: PAV}
  - expect: {HATCH.2S-2: clear}
    within: 30
  - command: {type: route, entrance: ROSS.2S-2, exit: CONN}
    refusal: switch-unlocked
  - command: {type: throw, target: ROSS.9EL, position: normal}
  - command: {type: route, entrance: ROSS.2S-2, exit: CONN}
  - expect: {F1: gone}
    within: 600
