# What `highball demo` adds to the territory. The timetable and the freights' symbols are our own.
format: 1
startsAt: "10:00"

waiting:
  - {train: CA-7, class: freight, track: PLANT, heading: north}
  - {train: CA-20, class: freight, track: PAV, heading: north}
  - {train: CA-11, class: freight, track: IND, heading: south}
  - {train: N0950, class: passenger, track: CAM1, heading: north}
  - {train: S1000, class: passenger, track: NORTH, heading: south}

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
  - text: A freight waits to cross both mains at CP 17. Click signal 6N, then the exit LEAD.
    command: {type: route, entrance: CP17.6N, exit: LEAD}
    until: {CP17.2T: occupied}
  - text: Speed up the clock, and watch the field close both derails behind it.
    until: {CP17.2T: clear, CP17.1DR: normal, CP17.3DR: normal}
  - text: Now the car may go. Click 2N-1 at CP 17, then T1A. The automatic signal 311N clears by itself.
    command: {type: route, entrance: CP17.2N-1, exit: T1A}
    until: {T1A: clear, T1B: occupied}
  - text: Send the next car after it, from 2N-1 to T1A again. 311N keeps them a block apart.
    command: {type: route, entrance: CP17.2N-1, exit: T1A}
    until: {T1A: occupied}
  - text: Cross Conrail's freight ahead of them. Click 4N at CP 45, then ACL. Conrail then clears CP Hatch.
    command: {type: route, entrance: CP45.4N, exit: ACL}
    until: {ACL: occupied, CP45.1T: clear}
  - text: Take the first car on to Route 73. Click 2N-1 at CP 45, then MAIN.
    command: {type: route, entrance: CP45.2N-1, exit: MAIN}
    until: {MAIN: occupied}
  - text: Bring the southward car in to meet it. Click 2S at CP 70, then SIDING.
    command: {type: route, entrance: CP70.2S, exit: SIDING}
    until: {SIDING: occupied, CP70.1T: clear, ROSS.1T: clear}
  - text: Let the freight off the industrial track. Click 4S at CP Ross, then CONN. That is refused until Conrail clears its signal, so choose Stack it.
    command: {type: route, entrance: ROSS.4S, exit: CONN}
    until: {PAV: occupied, CONN: clear}
  - text: Send the southward car on. Click 2S-2 at CP Ross, then T2B.
    command: {type: route, entrance: ROSS.2S-2, exit: T2B}
    until: {T2B: occupied}
  - text: And out to Camden. Click 2S-2 at CP 17, then CAM2. The other cars are yours to route.
    command: {type: route, entrance: CP17.2S-2, exit: CAM2}
    until: {CAM2: occupied}
