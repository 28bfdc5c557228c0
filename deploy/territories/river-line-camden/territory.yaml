# yaml-language-server: $schema=../../territory.schema.json
#
# NJ TRANSIT's River LINE from CP 17 to CP 70, on the Camden Subdivision, after Section 3 and Appendix B of
# FTA Report 0008, "Safe Transit in Shared Use".
#
# From the report: the mileposts of CP 17, CP 45, CP Ross and the Route 73 station; double track with automatic
# signals for either direction south of CP 45; the two diamonds; Conrail's CP Hatch, whose route waits for
# CP 45's; the Pennsauken siding and industrial track; the three scenarios of Table 1, with their hours.
#
# Our reconstruction, since its drawings are not to be had: the layout within each control point, every
# distance and device name, the places of CP Hatch, CP 70, 36th Street and the automatic signals, all special
# locking, the handshake toward CP Hatch, passenger meets on the siding by day, the intrusion detector, and the
# hand switch on the siding.
#
#                                                   HATCH
#                                     PAV --2N>--1SW-----<2S-1-- DELAIR
# (south)   CP17                                  '--<2S-2-- CONN --4N>--3DR--3SW--.         CP45
# PLANT --6N>--1DR--.                                                          \    \
# CAM1 --2N-1>------X--<2S-1-- T1A --<|>-- T1B ---------------------2N-1>--1SW--X---5SW--<2S-- SINGLE ...
# CAM2 --2N-2>-------X-<2S-2-- T2A --<|>-- T2B ---------------------2N-2>--'     '--7DR--<4S-- ACL
#                     '--3DR--<6S-- LEAD
#                  ROSS                                    CP70          (north)
# ... SINGLE --2N>--1SW------------<2S-1--- MAIN ---2N-1>-------1SW--<2S-- NORTH
#                     '--3SW--5DR--<2S-2-- SIDING --2N-2>--3DR--'
#                          '--7DR--<4S-- IND

format: 1
id: river-line-camden
name: River LINE Camden
timeZone: America/New_York
milepostsIncrease: north

controlPoints:
  CP45: {name: CP 45, milepost: 4.5, portOffset: 1}
  ROSS: {name: CP Ross, milepost: 5.3, portOffset: 2}
  CP70: {name: CP 70, milepost: 7.0, portOffset: 3}
  CP17: {name: CP 17, milepost: 1.7, portOffset: 0}
  HATCH: {name: CP Hatch, milepost: 4.25, portOffset: 4}

desks:
  conrail: {name: Conrail, controlPoints: [HATCH]}

edges:
  PLANT-end: {milepost: 1.4, at: [0, -2], toward: Industry}
  CAM1-end: {milepost: 1.3, at: [0, 0], toward: Camden}
  CAM2-end: {milepost: 1.3, at: [0, 2], toward: Camden}
  LEAD-end: {milepost: 2.0, at: [17, 3.8], toward: Conrail yard}
  PAV-end: {milepost: 3.9, at: [18.3, -4.2], toward: Pavonia Yard}
  DELAIR-end: {milepost: 4.6, at: [32, -4.2], toward: Delair Bridge}
  ACL-end: {milepost: 4.85, at: [47.3, 2], toward: Atlantic City Line}
  IND-end: {milepost: 5.7, at: [67.8, 4], toward: Industries}
  NORTH-end: {milepost: 7.35, at: [90.8, 0], toward: Burlington}

joints:
  CP17-middle: {milepost: 1.7, at: [8, 1]}
  T1-31: {milepost: 3.1, at: [19, 0]}
  T2-31: {milepost: 3.1, at: [19, 2]}

signals:
  CP17.2N-1: {governs: north, milepost: 1.63, at: [4.2, 0], tripStop: true}
  CP17.2N-2: {governs: north, milepost: 1.63, at: [4.2, 2], tripStop: true}
  CP17.2S-1: {governs: south, milepost: 1.77, at: [12.3, 0], tripStop: true, locking: approach}
  CP17.2S-2: {governs: south, milepost: 1.77, at: [12.3, 2], tripStop: true, locking: approach}
  CP17.6N: {governs: north, milepost: 1.63, at: [4.2, -2]}
  CP17.6S: {governs: south, milepost: 1.77, at: [12.3, 3.8]}

  # Automatic signals take their milepost and track for a name.
  311N: {governs: north, joint: T1-31, automatic: true, tripStop: true}
  311S: {governs: south, joint: T1-31, automatic: true, tripStop: true}
  312N: {governs: north, joint: T2-31, automatic: true, tripStop: true}
  312S: {governs: south, joint: T2-31, automatic: true, tripStop: true}

  HATCH.2N: {governs: north, milepost: 4.19, at: [22.5, -4.2]}
  HATCH.2S-1: {governs: south, milepost: 4.31, at: [27.3, -4.2]}
  HATCH.2S-2: {governs: south, milepost: 4.31, at: [27.3, -2.4]}

  CP45.2N-1: {governs: north, milepost: 4.41, at: [34, 0], tripStop: true, locking: approach}
  CP45.2N-2: {governs: north, milepost: 4.41, at: [34, 2], tripStop: true, locking: approach}
  CP45.4N: {governs: north, milepost: 4.41, at: [34, -2.4]}
  CP45.2S: {governs: south, milepost: 4.6, at: [43, 0], tripStop: true, locking: approach}
  CP45.4S: {governs: south, milepost: 4.6, at: [43, 2]}

  ROSS.2N: {governs: north, milepost: 5.23, at: [53.8, 0], tripStop: true, locking: approach}
  ROSS.2S-1: {governs: south, milepost: 5.42, at: [62.3, 0], tripStop: true, locking: approach}
  ROSS.2S-2: {governs: south, milepost: 5.42, at: [62.3, 2], tripStop: true, locking: approach}
  ROSS.4S: {governs: south, milepost: 5.42, at: [62.3, 4]}

  CP70.2N-1: {governs: north, milepost: 6.9, at: [79.3, 0], tripStop: true, locking: approach}
  CP70.2N-2: {governs: north, milepost: 6.9, at: [79.3, 2], tripStop: true, locking: approach}
  CP70.2S: {governs: south, milepost: 7.06, at: [85.3, 0], tripStop: true}

switches:
  HATCH.1SW: {milepost: 4.25, at: [24.1, -4.2]}
  CP45.1SW: {milepost: 4.47, at: [36.5, 0]}
  CP45.3SW: {milepost: 4.47, at: [36.7, -2.4]}
  CP45.5SW: {milepost: 4.54, at: [42, 0]}
  ROSS.1SW: {milepost: 5.3, at: [55.2, 0]}
  ROSS.3SW: {milepost: 5.33, at: [58, 2]}
  CP70.1SW: {milepost: 7.0, at: [83.9, 0]}

diamonds:
  CP17.X1: {milepost: 1.69, at: [7.2, 0]}
  CP17.X2: {milepost: 1.71, at: [8.8, 2]}
  CP45.X: {milepost: 4.5, at: [38.62, 0]}

derails:
  CP17.1DR: {milepost: 1.65, at: [5, -2], selfRestoring: true}
  CP17.3DR: {milepost: 1.75, at: [11, 3.8], selfRestoring: true}
  CP45.3DR: {milepost: 4.44, at: [34.9, -2.4]}
  CP45.7DR: {milepost: 4.56, at: [41.6, 2]}
  ROSS.5DR: {milepost: 5.37, at: [61, 2]}
  ROSS.7DR: {milepost: 5.37, at: [61, 4]}
  CP70.3DR: {milepost: 6.95, at: [80.7, 2]}

handSwitches:
  ROSS.9EL: {track: SIDING, milepost: 6.5, at: [72.3, 2], spur: [75.3, 3.8], toward: Warehouse}

# Each run lists places from south to north.
tracks:
  PLANT: {name: Industry siding, reserved: freight, runs: [[PLANT-end, CP17.6N]]}
  LEAD: {name: Yard lead, reserved: freight, runs: [[CP17.6S, LEAD-end]]}
  CAM1: {name: Camden track 1, reserved: passenger, runs: [[CAM1-end, CP17.2N-1]]}
  CAM2: {name: Camden track 2, reserved: passenger, runs: [[CAM2-end, CP17.2N-2]]}
  CP17.1T:
    runs:
      - [CP17.2N-1, CP17.X1/A, CP17.2S-1]
      - [CP17.6N, CP17.1DR, CP17.X1/B, CP17-middle]
  CP17.2T:
    runs:
      - [CP17.2N-2, CP17.X2/A, CP17.2S-2]
      - [CP17-middle, CP17.X2/B, CP17.3DR, CP17.6S]
  T1A: {reserved: passenger, runs: [[CP17.2S-1, T1-31]]}
  T2A: {reserved: passenger, runs: [[CP17.2S-2, T2-31]]}
  T1B: {reserved: passenger, runs: [[T1-31, CP45.2N-1]]}
  T2B: {reserved: passenger, runs: [[T2-31, CP45.2N-2]]}

  PAV: {name: Conrail main, reserved: freight, runs: [[PAV-end, HATCH.2N]]}
  DELAIR: {name: Delair Branch, reserved: freight, runs: [[HATCH.2S-1, DELAIR-end]]}
  HATCH.1T:
    reserved: freight
    runs:
      - [HATCH.2N, HATCH.1SW/points]
      - [HATCH.1SW/normal, HATCH.2S-1]
      - [HATCH.1SW/reverse, HATCH.2S-2]
  CONN:
    name: Hatch connection
    reserved: freight
    handshake: true   # too short for a train, which would stand across one interlocking or the other
    runs: [[HATCH.2S-2, CP45.4N]]

  CP45.1T:
    runs:
      - [CP45.2N-1, CP45.1SW/normal]
      - [CP45.2N-2, CP45.1SW/reverse]
      - [CP45.1SW/points, CP45.X/A, CP45.5SW/normal]
      - [CP45.5SW/points, CP45.2S]
      - [CP45.4N, CP45.3DR, CP45.3SW/points]
      - [CP45.3SW/normal, CP45.X/B, CP45.7DR, CP45.4S]
      - [CP45.3SW/reverse, {via: [[40.08, -2.4]]}, CP45.5SW/reverse]
  ACL: {name: Pemberton Branch, reserved: freight, runs: [[CP45.4S, ACL-end]]}
  SINGLE: {name: Single main, runs: [[CP45.2S, ROSS.2N]]}
  ROSS.1T:
    runs:
      - [ROSS.2N, ROSS.1SW/points]
      - [ROSS.1SW/normal, ROSS.2S-1]
      - [ROSS.1SW/reverse, ROSS.3SW/points]
      - [ROSS.3SW/normal, ROSS.5DR, ROSS.2S-2]
      - [ROSS.3SW/reverse, ROSS.7DR, ROSS.4S]
  MAIN:
    name: Main, Route 73 station
    reserved: {1: passenger, 2: passenger, 3: freight}
    runs: [[ROSS.2S-1, CP70.2N-1]]
  SIDING:
    name: Pennsauken Siding
    intrusionDetection: true
    reserved: {1: passenger, 2: freight, 3: freight}
    runs: [[ROSS.2S-2, CP70.2N-2]]
  IND: {name: Pennsauken Industrial Track, reserved: freight, runs: [[ROSS.4S, IND-end]]}
  CP70.1T:
    runs:
      - [CP70.2N-1, CP70.1SW/normal]
      - [CP70.2N-2, CP70.3DR, CP70.1SW/reverse]
      - [CP70.1SW/points, CP70.2S]
  NORTH:
    name: Main, north of CP 70
    reserved: {1: passenger, 2: freight, 3: freight}
    runs: [[CP70.2S, NORTH-end]]

landmarks:
  - {kind: station, name: 36th Street, milepost: 3.7, tracks: [T1B, T2B], at: [27.4, 3.2]}
  - {kind: station, name: Route 73, milepost: 6.0, tracks: [MAIN, SIDING], at: [70.8, -1.2]}

zones:
  ETS:
    name: ETS South
    controlPoints: [CP45, ROSS, CP70]
    schedule:   # the report's Table 1
      - {from: "01:00", mode: 3}
      - {from: "05:30", mode: 2}
      - {from: "06:00", mode: 1}
      - {from: "22:00", mode: 2}
    modes:
      # Passenger trains run throughout. Between them freight may cross at CP 45, or serve the industrial track.
      - id: 1
        name: Passenger
        traffic: shared
        alsoClear: [NORTH]
        confirmOnLeaving: No passenger train is out north of CP 70.
        moves:
          - {class: freight, entrance: CP45.4N, exit: ACL}
          - {class: freight, entrance: CP45.4S, exit: CONN}
          - {class: freight, entrance: CP45.4N, exit: IND}
          - {class: freight, entrance: ROSS.4S, exit: CONN}
          # Northward trains keep to the main and southward ones to the siding, where they meet.
          - {class: passenger, entrance: CP45.2N-1, exit: MAIN}
          - {class: passenger, entrance: CP45.2N-2, exit: MAIN}
          - {class: passenger, entrance: CP70.2N-1, exit: NORTH}
          - {class: passenger, entrance: CP70.2S, exit: SIDING}
          - {class: passenger, entrance: ROSS.2S-2, exit: T1B}
          - {class: passenger, entrance: ROSS.2S-2, exit: T2B}
        # With either end of the freight's way open, all of it lies for freight.
        locking:
          - {id: hatch, reverse: CP45.3SW, needs: {CP45.5SW: reverse, ROSS.1SW: reverse, ROSS.3SW: reverse}}
          - {id: industrial, reverse: ROSS.7DR, needs: {CP45.5SW: reverse}}

      # Passenger trains turn back at Route 73. Freight has the siding, and all north of CP 70.
      - id: 2
        name: ETS
        traffic: shared
        holds: {CP70.1SW: reverse}
        atStop: [CP70.2N-1]
        confirmOnLeaving: No freight is out north of CP 70, if passenger trains are to run there next.
        moves:
          - {class: freight, entrance: CP45.4N, exit: ACL}
          - {class: freight, entrance: CP45.4S, exit: CONN}
          - {class: freight, entrance: CP45.4N, exit: IND}
          - {class: freight, entrance: ROSS.4S, exit: CONN}
          - {class: freight, entrance: CP45.4N, exit: SIDING}
          - {class: freight, entrance: CP70.2N-2, exit: NORTH, trainWaiting: true}
          - {class: freight, entrance: CP70.2S, exit: SIDING}
          - {class: freight, entrance: ROSS.2S-2, exit: CONN, trainWaiting: true, turnsBack: true}
          - {class: passenger, entrance: CP45.2N-1, exit: MAIN}
          - {class: passenger, entrance: CP45.2N-2, exit: MAIN}
          - {class: passenger, entrance: ROSS.2S-1, exit: T1B, trainWaiting: true, turnsBack: true}
          - {class: passenger, entrance: ROSS.2S-1, exit: T2B, trainWaiting: true, turnsBack: true}
        locking:
          - {id: hatch, reverse: CP45.3SW, needs: {CP45.5SW: reverse, ROSS.1SW: reverse}}
          - {id: industrial, reverse: ROSS.7DR, needs: {CP45.5SW: reverse}}
          - {id: siding, reverse: ROSS.5DR, needs: {CP45.5SW: reverse}}

      - id: 3
        name: Freight
        traffic: freight
        holds: {CP45.5SW: reverse}
        atStop: [CP45.2N-1, CP45.2N-2]
        noExit: [T1B, T2B]
        alsoClear: [NORTH]   # no derail holds a car there while the switches change over
        confirmOnLeaving: No freight is out north of CP 70, if passenger trains are to run there next.
