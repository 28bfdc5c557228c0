# A circuit fails under a freight route, so the field stores a train that never was.
territory: river-line-north
mode: '2'
steps:
  - expect: { CP211.10N: clear }
    within: 36000
  - fault: { type: false-occupancy, target: CP211.10T, seconds: 20 }
  - wait: 10
  - fault: { type: false-occupancy, target: RUN, seconds: 30 }
