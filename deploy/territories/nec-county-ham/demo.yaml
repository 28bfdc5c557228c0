# What `highball demo` adds to the territory. The timetable is our own, and far thinner than the corridor's.
format: 1
startsAt: 2026-06-01T10:00

waiting:
  - {train: X0958, class: passenger, track: E3, heading: west, exit: W3, engineer: never-brakes}
  - {train: CR-22, class: freight, track: FRE, heading: west, equipped: false}   # it must wait for its window

# Expresses keep to tracks 2 and 3, and locals to 1 and 4.
timetable:
  - {train: XW, class: passenger, track: E3, heading: west, exit: W3, departs: [{first: "05:20", last: "22:20", everyMinutes: 30}]}
  - {train: XE, class: passenger, track: W2, heading: east, exit: E2, departs: [{first: "05:05", last: "22:05", everyMinutes: 30}]}
  - {train: LW, class: passenger, track: E4, heading: west, exit: W4, departs: [{first: "05:12", last: "22:12", everyMinutes: 60}]}
  - {train: LE, class: passenger, track: W1, heading: east, exit: E1, departs: [{first: "05:27", last: "22:27", everyMinutes: 60}]}

guide:
  - text: X0958 is routed automatically, and its engineer never brakes. See the cab codes come up. By hand, click 3W at County, then T3A.
    command: {type: route, entrance: COUNTY.3W, exit: T3A}
    until: {T3A: occupied}
  - text: Right-click 3W at Midway and hold it, or put it to Stop. Then open the cab display of X0958, and watch the enforced curve fall.
    until: {T3C: occupied, T3B: clear}
  - text: ACSES makes a positive stop short of the home signal. Then end the hold, or click 3W at Midway, and T3D.
    command: {type: route, entrance: MIDWAY.3W, exit: T3D}
    until: {T3D: occupied}
  - text: The cab signal allows 150, and ACSES brakes for the 125 at MP 54. By hand, click 3W at Ham, then W3.
    command: {type: route, entrance: HAM.3W, exit: W3}
    until: {W3: occupied}
