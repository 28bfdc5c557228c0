# What `highball demo` adds to the territory. The timetable and the freight's symbol are our own, not TriMet's.
format: 1
startsAt: 2026-06-01T06:00

waiting:
  - {train: W0600, class: passenger, track: BTC, heading: west, exit: WIL, engineer: never-brakes}
  - {train: PNWR-12, class: freight, track: FRW, heading: east}

# Every 45 minutes each way. The two meet on the double track at Tigard.
timetable:
  - train: W
    class: passenger
    track: BTC
    heading: west
    exit: WIL
    departs:
      - {first: "06:45", last: "21:00", everyMinutes: 45}
  - train: E
    class: passenger
    track: WIL
    heading: east
    exit: BTC
    departs:
      - {first: "06:38", last: "20:53", everyMinutes: 45}

guide:
  - text: W0600 is routed automatically, and its engineer never brakes. See the cab codes come up. By hand, click 2W-1 at Lombard, then S2.
    command: {type: route, entrance: LOMBARD.2W-1, exit: S2}
    until: {S1: occupied}
  - text: Right-click 2W at Greenburg and hold it, so that the code falls to EOB in S4. Then click W0600 and open its cab display.
    until: {S4: occupied, S3: clear}
  - text: Watch the penalty brake stop it short of the signal. Then end the hold, or click 2W at Greenburg, and M1B.
    command: {type: route, entrance: GREENBURG.2W, exit: M1B}
    until: {M1A: occupied}
  - text: W0600 goes on by itself. By hand, click 2W-1 at Bonita, then S6.
    command: {type: route, entrance: BONITA.2W-1, exit: S6}
    until: {S5: occupied}
  - text: In S6 the code drops to 40/30 for curve C-36, once its change point's time has run. Watch the cab display.
    until: {S7: occupied}
  - text: Wait until W0600 reaches Wilsonville. By hand, click 2W at Boeckman, then WIL.
    until: {WIL: occupied}
  - text: Freights are yours to route. Click 2E-2 at Boeckman, then S9. A locomotive reads a code's second figure.
    command: {type: route, entrance: BOECKMAN.2E-2, exit: S9}
    until: {S10: occupied}
  - text: Put it on Main 2. Click 2E at Bonita, then M2A.
    command: {type: route, entrance: BONITA.2E, exit: M2A}
    until: {M2B: occupied, BONITA.1T: clear}
