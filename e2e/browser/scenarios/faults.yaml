territory: river-line-north
mode: '1'
steps:
  - fault: { type: jam, target: CP242.1SW, seconds: 36000 }
  - expect: { CP242.1SW: moving }
    within: 36000
  - fault: { type: link-down, target: CP269, seconds: 36000 }
