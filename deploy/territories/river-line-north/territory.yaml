# yaml-language-server: $schema=../../territory.schema.json
#
# NJ TRANSIT's River LINE from Florence to Bordentown, shared with Conrail freight, as proposed in
# FTA Report 0008, "Safe Transit in Shared Use". The mileposts of the control points and stations,
# the modes and the special locking follow the report. Its drawings are not to be had, so the
# distances within each control point and the places of the two industries are our reconstruction,
# as is intrusion detection wherever freight stands beside passenger track.
#
# (south)            CP211, MP 21.1                    CPDEL, MP 22.0
# FLO1 --4N>------------------1SW--<2S--- MAIN --8N-2>--------7SW--<8S-- SINGLE ...
#                             /                               /
# FLO2 --6N>---------3SW-----'                               /
#                      \                                    /
# YARD --10N>--5DR-----3SW--------<10S--- RUN ---8N>---7DR-'
#
#                   CP242, MP 24.2                      CP269, MP 26.9         (north)
#                      .--3DR--<2S-2-- TK2 --2N-2>--9DR--.
# ... SINGLE --2N>--1SW                                   1SW--3SW-------<2S-1-- BORD
#                      '--5DR--<2S-1-- TK1 --2N-1>--7DR--'       '--5DR--<2S-2-- ROB

format: 1
id: river-line-north
name: River LINE North
timeZone: America/New_York
milepostsIncrease: north

trains:
  passenger: {lengthFt: 200, maxMph: 65, approachMph: 38}
  freight: {lengthFt: 900, maxMph: 30}   # 15 cars and an engine

controlPoints:
  CP211: {name: CP 211, milepost: 21.1, portOffset: 0, unit: 1}
  CPDEL: {name: CP Del, milepost: 22.0, portOffset: 0, unit: 2}   # on CP 211's connection
  CP242: {name: CP 242, milepost: 24.2, portOffset: 1, unit: 1}
  CP269: {name: CP 269, milepost: 26.9, portOffset: 2, unit: 1}

edges:
  FLO1-end: {milepost: 20.8, at: [0, 0], toward: Burlington}
  FLO2-end: {milepost: 20.8, at: [0, 2], toward: Burlington}
  YARD-end: {milepost: 20.8, at: [0, 4], toward: Burlington Yard}
  BORD-end: {milepost: 27.25, at: [68, 0], toward: Trenton}
  ROB-end: {milepost: 27.25, at: [68, 2], toward: Robbinsville}

joints:
  CP211-crossover: {milepost: 21.11, at: [9.5, 3]}
  CP269-middle: {milepost: 26.88, at: [57.3, 0]}

signals:
  CP211.4N: {governs: north, milepost: 21.03, at: [6, 0], tripStop: true}
  CP211.6N: {governs: north, milepost: 21.03, at: [6, 2], tripStop: true}
  CP211.10N: {governs: north, milepost: 21.03, at: [6, 4]}
  CP211.2S: {governs: south, milepost: 21.2, at: [13.4, 0], tripStop: true, locking: approach}
  CP211.10S: {governs: south, milepost: 21.2, at: [13.4, 4], tripStop: true, locking: approach}
  CPDEL.8N-2: {governs: north, milepost: 21.91, at: [19.9, 0], tripStop: true, locking: approach}
  CPDEL.8N: {governs: north, milepost: 21.91, at: [19.9, 4], tripStop: true, locking: approach}
  CPDEL.8S: {governs: south, milepost: 22.06, at: [26.6, 0], tripStop: true, locking: approach}
  CP242.2N: {governs: north, milepost: 24.14, at: [38.8, 0], tripStop: true, locking: approach}
  CP242.2S-2: {governs: south, milepost: 24.29, at: [44.4, 0], tripStop: true, locking: approach}
  CP242.2S-1: {governs: south, milepost: 24.29, at: [44.4, 2], tripStop: true, locking: approach}
  CP269.2N-2: {governs: north, milepost: 26.76, at: [52, 0], tripStop: true, locking: approach}
  CP269.2N-1: {governs: north, milepost: 26.76, at: [52, 2], tripStop: true, locking: approach}
  CP269.2S-1: {governs: south, milepost: 27.0, at: [62.2, 0], tripStop: true}
  CP269.2S-2: {governs: south, milepost: 27.0, at: [62.2, 2]}

switches:
  CP211.1SW: {milepost: 21.14, at: [12.2, 0]}
  CP211.3SW:
    ends:
      A: {milepost: 21.09, at: [8.7, 2]}
      B: {milepost: 21.13, at: [10.3, 4]}
  CPDEL.7SW: {milepost: 22.0, at: [25.4, 0]}
  CP242.1SW: {milepost: 24.2, at: [40.1, 0]}
  CP269.1SW: {milepost: 26.85, at: [56.1, 0]}
  CP269.3SW: {milepost: 26.91, at: [58.5, 0]}

derails:
  CP211.5DR: {milepost: 21.08, at: [7.5, 4]}
  CPDEL.7DR: {milepost: 21.96, at: [21.2, 4]}
  CP242.3DR: {milepost: 24.24, at: [43, 0]}
  CP242.5DR: {milepost: 24.24, at: [43, 2]}
  CP269.9DR: {milepost: 26.81, at: [53.4, 0]}
  CP269.7DR: {milepost: 26.81, at: [53.4, 2]}
  CP269.5DR: {milepost: 26.95, at: [61, 2]}

# Each run lists places from south to north.
tracks:
  FLO1:
    name: Florence track 1
    reserved: {1: passenger, 2: passenger, 3: freight}
    runs: [[FLO1-end, CP211.4N]]
  FLO2:
    name: Florence track 2
    reserved: {1: passenger, 2: passenger, 3: freight}
    runs: [[FLO2-end, CP211.6N]]
  YARD:
    name: Florence Running track
    reserved: freight
    runs: [[YARD-end, CP211.10N]]
  CP211.1T:
    reserved: {1: passenger, 2: passenger, 3: freight}
    runs:
      - [CP211.4N, CP211.1SW/normal]
      - [CP211.6N, CP211.3SW/A/points]
      - [CP211.3SW/A/normal, CP211.1SW/reverse]
      - [CP211.3SW/A/reverse, CP211-crossover]
      - [CP211.1SW/points, CP211.2S]
  CP211.10T:
    reserved: {2: freight}
    runs:
      - [CP211.10N, CP211.5DR, CP211.3SW/B/normal]
      - [CP211-crossover, CP211.3SW/B/reverse]
      - [CP211.3SW/B/points, CP211.10S]
  MAIN:
    name: Main track
    reserved: {1: passenger, 2: passenger, 3: freight}
    runs: [[CP211.2S, CPDEL.8N-2]]
  RUN:
    name: Florence Industrial track (2142T)
    intrusionDetection: true
    reserved: {1: passenger, 2: freight, 3: freight}
    runs: [[CP211.10S, CPDEL.8N]]
  CPDEL.7T:
    runs:
      - [CPDEL.8N-2, CPDEL.7SW/normal]
      - [CPDEL.8N, CPDEL.7DR, CPDEL.7SW/reverse]
      - [CPDEL.7SW/points, CPDEL.8S]
  SINGLE:
    name: Single track
    runs: [[CPDEL.8S, CP242.2N]]
  CP242.1T:
    runs:
      - [CP242.2N, CP242.1SW/points]
      - [CP242.1SW/reverse, CP242.3DR, CP242.2S-2]
      - [CP242.1SW/normal, CP242.5DR, CP242.2S-1]
  TK2:
    name: Main, west track
    intrusionDetection: true
    runs: [[CP242.2S-2, CP269.2N-2]]
  TK1:
    name: Roebling Siding
    intrusionDetection: true
    runs: [[CP242.2S-1, CP269.2N-1]]
  CP269.1T:
    runs:
      - [CP269.2N-2, CP269.9DR, CP269.1SW/normal]
      - [CP269.2N-1, CP269.7DR, CP269.1SW/reverse]
      - [CP269.1SW/points, CP269-middle]
  CP269.3T:
    runs:
      - [CP269-middle, CP269.3SW/points]
      - [CP269.3SW/normal, CP269.2S-1]
      - [CP269.3SW/reverse, CP269.5DR, CP269.2S-2]
  BORD:
    name: Bordentown
    reserved: passenger
    runs: [[CP269.2S-1, BORD-end]]
  ROB:
    name: Robbinsville Secondary
    reserved: freight
    runs: [[CP269.2S-2, ROB-end]]

landmarks:
  - {kind: station, name: Florence, milepost: 21.0, tracks: [FLO1, FLO2], at: [1.4, 1]}
  - {kind: crossing, name: Hornberger, milepost: 23.16, tracks: [SINGLE], at: [31.2, 0]}
  - {kind: station, name: Roebling, milepost: 23.2, tracks: [SINGLE], at: [32.7, -1.05]}
  - {kind: industry, name: Stepan Chemical, milepost: 25.2, tracks: [TK2], at: [48.2, -1.55]}
  - {kind: industry, name: Church Brick, milepost: 25.8, tracks: [TK1], at: [48.2, 3.55]}
  - {kind: station, name: Bordentown, milepost: 27.05, tracks: [BORD], at: [66.8, -1.05]}

locking:
  - {id: crossover, reverse: CP211.5DR, needs: {CP211.3SW: normal}}

zones:
  ETS:
    name: Extended temporal separation
    controlPoints: [CP211, CPDEL, CP242, CP269]
    schedule:   # the report's Table 2
      - {from: "00:00", mode: 3}
      - {from: "05:45", mode: 1}
      - {from: "09:00", mode: 2}
      - {from: "15:00", mode: 1}
      - {from: "19:00", mode: 2}
    modes:
      - id: 1
        name: Passenger
        traffic: passenger
        holds: {CP211.5DR: normal, CP269.5DR: normal, CP269.3SW: normal}
        atStop: [CP211.10N, CP269.2S-2]
        noExit: [YARD, ROB]

      - id: 2
        name: ETS shared
        traffic: shared
        holds: {CP211.3SW: normal}
        moves:
          - {class: freight, entrance: CP211.10N, exit: RUN, unlessStored: {class: freight, heading: south}}
          - class: freight
            entrance: CPDEL.8N
            exit: TK1
            trainWaiting: true
            clear: [TK2]
            closeInOrder: [CP242.5DR, CPDEL.7DR]
          - {class: freight, entrance: CP269.2N-1, exit: ROB, trainWaiting: true, clear: [TK2]}
          - class: freight
            entrance: CP269.2S-2
            exit: TK2
            trainWaiting: true
            clear: [TK1]
            unlessStored: {class: freight, heading: north}
          - {class: freight, entrance: CP242.2S-2, exit: RUN, trainWaiting: true}
          - {class: freight, entrance: CP211.10S, exit: YARD}
          # A passenger train takes the whole zone at once, by whichever track holds no freight.
          - {class: passenger, entrance: CP211.4N, exit: BORD, via: [TK2, TK1]}
          - {class: passenger, entrance: CP211.6N, exit: BORD, via: [TK2, TK1]}
          - {class: passenger, entrance: CP269.2S-1, exit: FLO1, via: [TK2, TK1]}
          - {class: passenger, entrance: CP269.2S-1, exit: FLO2, via: [TK2, TK1]}
        # Together these see to it that a loose freight car, rolling either way from wherever freight
        # stands, meets a derail before a passenger train, a passenger route or a passenger-only track.
        locking:
          - {id: 1, reverse: CPDEL.7SW, needs: {CP269.7DR: normal, CP269.9DR: normal}}
          - {id: 2, reverse: CPDEL.7DR, needs: {CPDEL.7SW: reverse}}
          - {id: 3, reverse: CP242.1SW, needs: {CP242.5DR: normal}}
          - id: 4
            reverse: CP269.5DR
            needs: {CP269.3SW: reverse, CP242.5DR: normal, CP242.3DR: normal}
            opensOnlyWithClear: [TK2]
          - {id: 5a, when: {class: freight, track: TK1}, reverse: CP242.5DR, needs: {CPDEL.7SW: reverse}}
          - {id: 5b, when: {class: freight, track: TK1}, reverse: CP269.7DR, needs: {CP269.3SW: reverse, CP269.9DR: normal}}
          - {id: 6a, when: {class: freight, track: TK2}, reverse: CP242.3DR, needs: {CPDEL.7SW: reverse}}
          - {id: 6b, when: {class: freight, track: TK2}, reverse: CP269.9DR, needs: {CP269.3SW: reverse}}
          - id: 7
            when: {class: passenger}
            needs: {CP211.5DR: normal, CPDEL.7DR: normal, CPDEL.7SW: normal, CP269.5DR: normal, CP269.3SW: normal}

      - id: 3
        name: Freight
        traffic: freight
        holds: {CP269.3SW: reverse}
        atStop: [CP269.2S-1]
        noExit: [BORD]
        alsoClear: [FLO1, FLO2]
        confirmOnLeaving: No freight is out on the passenger line beyond Florence.
