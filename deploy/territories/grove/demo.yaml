# What `highball demo` adds to the territory. The timetable and the freights' symbols are our own.
format: 1
startsAt: 2026-06-01T10:00   # a Monday, since no freight runs at the weekend

waiting:
  - {train: H02, class: freight, track: NSE, heading: north}
  - {train: N0958, class: passenger, track: BBP1, heading: north, exit: VBF1}

# Every 5 minutes in the peaks and every 10 otherwise. A freight needs about 3 to cross.
timetable:
  - train: N
    class: passenger
    track: BBP1
    heading: north
    exit: VBF1
    departs:
      - {first: "05:08", last: "06:28", everyMinutes: 10}
      - {first: "06:33", last: "09:23", everyMinutes: 5}
      - {first: "09:28", last: "15:58", everyMinutes: 10}
      - {first: "16:03", last: "18:53", everyMinutes: 5}
      - {first: "18:58", last: "23:58", everyMinutes: 10}
  - train: S
    class: passenger
    track: VBF2
    heading: south
    exit: BBP2
    departs:
      - {first: "05:04", last: "06:24", everyMinutes: 10}
      - {first: "06:29", last: "09:19", everyMinutes: 5}
      - {first: "09:24", last: "15:54", everyMinutes: 10}
      - {first: "15:59", last: "18:49", everyMinutes: 5}
      - {first: "18:54", last: "23:54", everyMinutes: 10}

guide:
  - text: The car on BBP1 is routed automatically. By hand, click signal 2N-1, then the exit VBF1.
    command: {type: route, entrance: GROVE.2N-1, exit: VBF1}
    until: {BBP1: clear, GROVE.1T: occupied}
  - text: It calls at the station inside the interlocking. Speed up the clock, and wait until it has left.
    until: {GROVE.1T: clear, VBF1: clear}
  - text: Freights are yours to route. Click 4N, then NSW, and choose Stack it if a car is in the way. The cars get no cab code meanwhile.
    command: {type: route, entrance: GROVE.4N, exit: NSW}
    until: {GROVE.2T: occupied}
  - text: It runs about 1,000 ft on the cars' track. Watch the field close both derails behind it.
    until: {GROVE.2T: clear, GROVE.1DR: normal, GROVE.5DR: normal}
  - text: The line is the cars' again. Watch the next one from VBF2. By hand, click 2S-2, then BBP2.
    command: {type: route, entrance: GROVE.2S-2, exit: BBP2}
    until: {BBP2: occupied}
