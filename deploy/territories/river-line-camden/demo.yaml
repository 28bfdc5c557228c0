# What `highball demo` adds to the territory. The timetable and the freights' symbols are our own.
format: 1
startsAt: "10:00"

waiting:
  - {train: CA-7, class: freight, track: PLANT, heading: north}
  - {train: CA-20, class: freight, track: PAV, heading: north}
  - {train: CA-11, class: freight, track: IND, heading: south}
  - {train: N0950, class: passenger, track: CAM1, heading: north, exit: NORTH}
  - {train: S1000, class: passenger, track: NORTH, heading: south, exit: CAM2}

# Every 15 minutes in the peaks and every 30 otherwise, timed to meet at Route 73. After 22:00 cars turn back there.
timetable:
  - train: N
    class: passenger
    track: CAM1
    heading: north
    exit: NORTH
    departs:
      - {first: "06:05", last: "08:50", everyMinutes: 15}
      - {first: "09:05", last: "14:35", everyMinutes: 30}
      - {first: "15:05", last: "18:50", everyMinutes: 15}
      - {first: "19:05", last: "21:35", everyMinutes: 30}
  - train: S
    class: passenger
    track: NORTH
    heading: south
    exit: CAM2
    departs:
      - {first: "06:12", last: "08:57", everyMinutes: 15}
      - {first: "09:12", last: "14:42", everyMinutes: 30}
      - {first: "15:12", last: "18:57", everyMinutes: 15}
      - {first: "19:12", last: "21:42", everyMinutes: 30}
  - train: L
    class: passenger
    track: CAM1
    heading: north
    exit: CAM2
    departs:
      - {first: "22:05", last: "23:35", everyMinutes: 30}

guide:
  - text: The cars are routed automatically. Watch N0950 cross CP 17. By hand, click signal 2N-1, then the exit T1A.
    command: {type: route, entrance: CP17.2N-1, exit: T1A}
    until: {T1A: occupied, CP17.1T: clear}
  - text: Freights are yours. One waits to cross both mains at CP 17. Click 6N, then LEAD, and choose Stack it if a car is in the way.
    command: {type: route, entrance: CP17.6N, exit: LEAD}
    until: {CP17.2T: occupied}
  - text: Speed up the clock, and watch the field close both derails behind it.
    until: {CP17.2T: clear, CP17.1DR: normal, CP17.3DR: normal}
  - text: Cross Conrail's freight between two cars. Click 4N at CP 45, then ACL, and stack it if need be. Conrail then clears CP Hatch.
    command: {type: route, entrance: CP45.4N, exit: ACL}
    until: {ACL: occupied, CP45.1T: clear}
  - text: Let the freight off the industrial track. Click 4S at CP Ross, then CONN. That is refused until Conrail clears its signal, so choose Stack it.
    command: {type: route, entrance: ROSS.4S, exit: CONN}
    until: {PAV: occupied, CONN: clear}
