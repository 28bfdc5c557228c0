# What `highball demo` adds to the territory. The timetable is our own, not NJ TRANSIT's.
format: 1
startsAt: "10:00"

waiting:
  - {train: WPBU-1, class: freight, track: YARD, heading: north}

# Every 15 minutes in the peaks and every 30 otherwise. A trip takes about 8 minutes, so off-peak the
# zone is empty from :56 to :08 and from :26 to :38: the freight's window. A train's id is its letter and time.
timetable:
  - train: N
    class: passenger
    track: FLO1
    heading: north
    exit: BORD
    departs:
      - {first: "05:53", last: "08:38", everyMinutes: 15}
      - {first: "09:08", last: "14:38", everyMinutes: 30}
      - {first: "15:08", last: "18:38", everyMinutes: 15}
      - {first: "19:08", last: "23:38", everyMinutes: 30}
  - train: S
    class: passenger
    track: BORD
    heading: south
    exit: FLO2
    departs:
      - {first: "06:03", last: "08:48", everyMinutes: 15}
      - {first: "09:18", last: "14:48", everyMinutes: 30}
      - {first: "15:18", last: "18:48", everyMinutes: 15}
      - {first: "19:18", last: "23:48", everyMinutes: 30}

guide:
  - text: A freight waits on YARD. Click signal 10N at CP 211, then the exit RUN.
    command: {type: route, entrance: CP211.10N, exit: RUN}
    until: {RUN: occupied}
  - text: Send it on to the siding. Click 8N at CP Del, then TK1.
    command: {type: route, entrance: CPDEL.8N, exit: TK1}
    until: {SINGLE: occupied}
  - text: Speed up the clock, and watch the field close the derails behind the freight and lock it in.
    until: {TK1: occupied, SINGLE: clear, CP242.5DR: normal, CPDEL.7DR: normal}
  - text: Wait for a passenger train. It is routed automatically, by the free track. By hand, click 4N at CP 211, then BORD.
    command: {type: route, entrance: CP211.4N, exit: BORD}
    until: {TK2: occupied}
  - text: It passes the freight at 20 mph. Wait until it has left the zone.
    until: {TK2: clear, CP269.1T: clear, CP269.3T: clear, CP269.9DR: normal}
  - text: Let the freight out. Click 2N-1 at CP 269, then ROB. If another train has the zone, choose Stack it.
    command: {type: route, entrance: CP269.2N-1, exit: ROB}
    until: {TK1: clear, CP269.3T: clear, CP269.5DR: normal}
