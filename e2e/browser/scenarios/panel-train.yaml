# A passenger train waits at CP 211 for someone to clear its signal.
territory: river-line-north
mode: '1'
steps:
  - place: { train: P1, class: passenger, track: FLO1, heading: north }
