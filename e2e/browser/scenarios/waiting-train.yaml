territory: river-line-north
mode: '1'
steps:
  - place: { train: P1, class: passenger, track: FLO2, heading: north }
