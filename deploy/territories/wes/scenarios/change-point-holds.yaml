# Curve C-36 is at the far end of S6. The time code change point holds 60 mph for 50 s before the code drops to 40.
# Compare the time from S6 to S7 with change-point-gives-way.yaml.
territory: wes
steps:
  - command: {type: route, entrance: BONITA.2W-1, exit: S6}
  - place: {train: P1, class: passenger, track: M1B, heading: west}
  - expect: {S6: occupied}
    within: 240
  - expect: {S7: occupied}
    within: 118
