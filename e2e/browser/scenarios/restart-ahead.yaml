# A control point restarts in front of a passenger train that has the whole zone.
territory: river-line-north
mode: '2'
steps:
  - place: { train: P1, class: passenger, track: FLO1, heading: north }
  - expect: { MAIN: occupied }
    within: 36000
  - fault: { type: restart, target: CP242, seconds: 20 }
