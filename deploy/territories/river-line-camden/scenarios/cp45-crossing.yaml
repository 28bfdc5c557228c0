# A freight crosses at CP 45 to the Pemberton Branch and another comes back. Neither is let up to a signal at Stop.
territory: river-line-camden
mode: "1"
steps:
  - place: {train: F1, class: freight, track: PAV, heading: north}
  - command: {type: route, entrance: HATCH.2N, exit: CONN}
    refusal: handshake
  - command: {type: route, entrance: CP45.4N, exit: ACL}
  - expect: {CP45.4N: clear}
    within: 30
  - command: {type: route, entrance: HATCH.2N, exit: CONN}
  - command: {type: route, entrance: CP45.2N-1, exit: MAIN}
    refusal: route-locked
  - expect: {F1: gone, CP45.3DR: normal, CP45.7DR: normal}
    within: 400
  - place: {train: F2, class: freight, track: ACL, heading: south}
  - command: {type: route, entrance: CP45.4S, exit: CONN}
    refusal: handshake
  - command: {type: route, entrance: HATCH.2S-2, exit: PAV}
  - expect: {HATCH.2S-2: clear}
    within: 30
  - command: {type: route, entrance: CP45.4S, exit: CONN}
  - expect: {F2: gone, CP45.3DR: normal, CP45.7DR: normal}
    within: 400
