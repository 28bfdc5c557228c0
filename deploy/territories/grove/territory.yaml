# yaml-language-server: $schema=../../territory.schema.json
#
# Grove interlocking on the Newark Light Rail, after Section 3 of FTA Report 0008, "Safe Transit in Shared Use".
#
# From the report: one extended interlocking with a station inside it; Norfolk Southern locals that cross the
# light rail line and use about 1,000 ft of its track to do so; short-interval temporal separation; cars that
# stop where they get no cab code, so that there are no trip stops.
#
# Our reconstruction, since its drawings are not to be had: the layout, the mileposts, every name but Grove and
# Branch Brook Park, the speeds, the special locking, and the mode that keeps freight out of the weekday peaks
# and the weekends.
#
# (south)                                                          (north)
# NSE --4N>--1DR--.
# BBP1 --2N-1>---1SW--------3SW----------------<2S-1-- VBF1
#                             \
# BBP2 --2N-2>-----------------3SW--------5SW--<2S-2-- VBF2
#                                           '--5DR--<4S-- NSW

format: 1
id: grove
name: Newark Light Rail, Grove
timeZone: America/New_York
milepostsIncrease: north

trains:
  passenger: {lengthFt: 180, maxMph: 50, approachMph: 25, restrictedMph: 15}
  freight: {lengthFt: 600, maxMph: 15, approachMph: 15, restrictedMph: 10}

controlPoints:
  GROVE: {name: Grove, milepost: 4.8, portOffset: 0}

edges:
  NSE-end: {milepost: 4.4, at: [0, -2], toward: Orange Branch east}
  BBP1-end: {milepost: 4.3, at: [0, 0], toward: Branch Brook Park}
  BBP2-end: {milepost: 4.3, at: [0, 2], toward: Branch Brook Park}
  VBF1-end: {milepost: 5.3, at: [36, 0], toward: Vehicle base}
  VBF2-end: {milepost: 5.3, at: [36, 2], toward: Vehicle base}
  NSW-end: {milepost: 5.2, at: [36, 4], toward: Orange Branch west}

joints:
  GROVE-crossover: {milepost: 4.83, at: [20.8, 1]}

signals:
  GROVE.4N: {governs: north, milepost: 4.64, at: [7.5, -2]}
  GROVE.2N-1: {governs: north, milepost: 4.64, at: [7.5, 0], noCode: true}
  GROVE.2N-2: {governs: north, milepost: 4.64, at: [7.5, 2], noCode: true}
  GROVE.2S-1: {governs: south, milepost: 4.96, at: [28.5, 0], noCode: true}
  GROVE.2S-2: {governs: south, milepost: 4.96, at: [28.5, 2], noCode: true}
  GROVE.4S: {governs: south, milepost: 4.96, at: [28.5, 4]}

switches:
  GROVE.1SW: {milepost: 4.705, at: [11.8, 0]}
  GROVE.3SW:
    ends:
      A: {milepost: 4.82, at: [20, 0]}
      B: {milepost: 4.84, at: [21.6, 2]}
  GROVE.5SW: {milepost: 4.895, at: [24.2, 2]}

derails:
  GROVE.1DR: {milepost: 4.66, at: [9, -2]}
  GROVE.5DR: {milepost: 4.94, at: [27, 4]}

# Each run lists places from south to north.
tracks:
  NSE: {name: Orange Branch east, reserved: freight, runs: [[NSE-end, GROVE.4N]]}
  BBP1: {name: Track 1 south, reserved: passenger, runs: [[BBP1-end, GROVE.2N-1]]}
  BBP2: {name: Track 2 south, reserved: passenger, runs: [[BBP2-end, GROVE.2N-2]]}
  GROVE.1T:
    runs:
      - [GROVE.4N, GROVE.1DR, GROVE.1SW/reverse]
      - [GROVE.2N-1, GROVE.1SW/normal]
      - [GROVE.1SW/points, GROVE.3SW/A/points]
      - [GROVE.3SW/A/normal, GROVE.2S-1]
      - [GROVE.3SW/A/reverse, GROVE-crossover]
  GROVE.2T:
    runs:
      - [GROVE.2N-2, GROVE.3SW/B/normal]
      - [GROVE-crossover, GROVE.3SW/B/reverse]
      - [GROVE.3SW/B/points, GROVE.5SW/points]
      - [GROVE.5SW/normal, GROVE.2S-2]
      - [GROVE.5SW/reverse, GROVE.5DR, GROVE.4S]
  VBF1: {name: Track 1 north, reserved: passenger, runs: [[GROVE.2S-1, VBF1-end]]}
  VBF2: {name: Track 2 north, reserved: passenger, runs: [[GROVE.2S-2, VBF2-end]]}
  NSW: {name: Orange Branch west, reserved: freight, runs: [[GROVE.4S, NSW-end]]}

landmarks:
  - {kind: station, name: Grove station, milepost: 4.76, tracks: [GROVE.1T, GROVE.2T], at: [15.5, 1], dwellS: 20}

zones:
  SITS:
    name: Short-interval temporal separation
    controlPoints: [GROVE]
    schedule:
      - {days: weekdays, from: "00:00", to: "06:30", mode: 2}
      - {days: weekdays, from: "06:30", to: "09:30", mode: 1}
      - {days: weekdays, from: "09:30", to: "16:00", mode: 2}
      - {days: weekdays, from: "16:00", to: "19:00", mode: 1}
      - {days: weekdays, from: "19:00", to: "24:00", mode: 2}
      - {days: weekends, from: "00:00", to: "24:00", mode: 1}
    modes:
      - id: 2
        name: Shared
        traffic: shared
        moves:
          - {class: freight, entrance: GROVE.4N, exit: NSW}
          - {class: freight, entrance: GROVE.4S, exit: NSE}
          - {class: passenger, entrance: GROVE.2N-1, exit: VBF1}
          - {class: passenger, entrance: GROVE.2N-2, exit: VBF2}
          - {class: passenger, entrance: GROVE.2S-1, exit: BBP1}
          - {class: passenger, entrance: GROVE.2S-2, exit: BBP2}
        # With either derail open, the whole way across lies for freight.
        locking:
          - {id: east, reverse: GROVE.1DR, needs: {GROVE.1SW: reverse, GROVE.3SW: reverse, GROVE.5SW: reverse}}
          - {id: west, reverse: GROVE.5DR, needs: {GROVE.1SW: reverse, GROVE.3SW: reverse, GROVE.5SW: reverse}}

      # Ordinary CTC for the cars, which may then use the crossover.
      - id: 1
        name: Passenger
        traffic: passenger
        holds: {GROVE.1DR: normal, GROVE.5DR: normal, GROVE.1SW: normal, GROVE.5SW: normal}
        atStop: [GROVE.4N, GROVE.4S]
        noExit: [NSE, NSW]
