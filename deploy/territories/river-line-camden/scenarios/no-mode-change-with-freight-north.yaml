# Between modes 2 and 3, CP70.1SW can lie for the main before CP45.5SW lies for Hatch. A car that rolled from
# NORTH then would reach the passenger tracks, so the change waits until NORTH is clear.
territory: river-line-camden
mode: "2"
steps:
  - place: {train: F1, class: freight, track: NORTH, heading: south}
  - command: {type: mode, zone: ETS, mode: "3"}
    refusal: track-occupied
  - remove: F1
  - wait: 10
  - command: {type: mode, zone: ETS, mode: "3"}
  - expect: {ETS: "3"}
    within: 60
