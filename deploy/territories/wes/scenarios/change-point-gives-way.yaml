# The same run as change-point-holds.yaml, with a 40 mph restriction early in S6. That is the block's code anyway,
# so all the time that is lost is what the time code change point would have saved.
territory: wes
steps:
  - coil: {type: restrict, number: 1, target: S6, fromMilepost: 7.9, toMilepost: 8.0, mph: 40}
  - command: {type: route, entrance: BONITA.2W-1, exit: S6}
  - place: {train: P1, class: passenger, track: M1B, heading: west}
  - expect: {S6: occupied}
    within: 240
  - hold: {S7: clear}
    for: 125
  - expect: {S7: occupied}
    within: 30
