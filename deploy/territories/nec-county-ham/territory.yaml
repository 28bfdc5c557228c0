# yaml-language-server: $schema=../../territory.schema.json
#
# The Northeast Corridor from County to Ham, after the FRA's proposed order on cab signals and ACSES. SCHEMATIC.
#
# From the order: the three interlockings and their mileposts; ACSES on tracks 2 and 3 only, with 135 mph as far as
# MP 54.0; flank protection at Midway; freight without ACSES only in a window when no high-speed train runs; the cab
# speeds. The code rates are from secondary sources.
#
# Our reconstruction: the switches, the blocks, the freight leads, the hours of the window, the curve, the grades,
# the braking rates, the names of the aspects, and every other speed.
#
# (east)  COUNTY                MIDWAY                          HAM   (west)
# E1 ---------------- T1A..T1C --12----------- T1D........T1H ------------ W1
# E2 -------23------- T2A..T2C ----12--23----- T2D........T2H ---23------- W2
# E3 ---------23----- T3A..T3C ----34----23--- T3D........T3H -----23----- W3
# E4 ---------45----- T4A..T4C --34----------- T4D........T4H ---45------- W4
# FRE --5DR--'                                                    '--5DR-- FRW
#
# Tracks 1 and 4 have no positive stop, and meet 2 and 3 only at Midway. There each crossover is one device, so a
# route on 2 or 3 locks it normal and an overrun stays on its own track. Rule `flank` covers the track beyond.

format: 1
id: nec-county-ham
name: Northeast Corridor, County to Ham (schematic)
timeZone: America/New_York
milepostsIncrease: west
commingled: true

timing: {timeLockingS: 120, releaseS: 180}

trains:
  passenger: {lengthFt: 660, maxMph: 135, approachMph: 80, accelerationMphPerS: 1, brakeMphPerS: 1.6, emergencyBrakeMphPerS: 2.5}
  freight: {lengthFt: 3000, maxMph: 50, approachMph: 50, accelerationMphPerS: 0.3, brakeMphPerS: 0.7, emergencyBrakeMphPerS: 1.1}

controlPoints:
  COUNTY: {name: County, milepost: 32.8, portOffset: 0}
  MIDWAY: {name: Midway, milepost: 41.3, portOffset: 1}
  HAM: {name: Ham, milepost: 55.7, portOffset: 2}

edges:
  E1-end: {milepost: 30.2, at: [0, 0], toward: New York}
  E2-end: {milepost: 30.2, at: [0, 2], toward: New York}
  E3-end: {milepost: 30.2, at: [0, 4], toward: New York}
  E4-end: {milepost: 30.2, at: [0, 6], toward: New York}
  FRE-end: {milepost: 31.7, at: [0, 8], toward: Freight yard east}
  W1-end: {milepost: 58.3, at: [92, 0], toward: Philadelphia}
  W2-end: {milepost: 58.3, at: [92, 2], toward: Philadelphia}
  W3-end: {milepost: 58.3, at: [92, 4], toward: Philadelphia}
  W4-end: {milepost: 58.3, at: [92, 6], toward: Philadelphia}
  FRW-end: {milepost: 56.8, at: [92, 8], toward: Freight yard west}

joints:
  J357-1: {milepost: 35.7, at: [19.5, 0]}
  J357-2: {milepost: 35.7, at: [19.5, 2]}
  J357-3: {milepost: 35.7, at: [19.5, 4]}
  J357-4: {milepost: 35.7, at: [19.5, 6]}
  J385-1: {milepost: 38.5, at: [26.5, 0]}
  J385-2: {milepost: 38.5, at: [26.5, 2]}
  J385-3: {milepost: 38.5, at: [26.5, 4]}
  J385-4: {milepost: 38.5, at: [26.5, 6]}
  J442-1: {milepost: 44.2, at: [51.5, 0]}
  J442-2: {milepost: 44.2, at: [51.5, 2]}
  J442-3: {milepost: 44.2, at: [51.5, 4]}
  J442-4: {milepost: 44.2, at: [51.5, 6]}
  J470-1: {milepost: 47.0, at: [58.5, 0]}
  J470-2: {milepost: 47.0, at: [58.5, 2]}
  J470-3: {milepost: 47.0, at: [58.5, 4]}
  J470-4: {milepost: 47.0, at: [58.5, 6]}
  J499-1: {milepost: 49.9, at: [65.5, 0]}
  J499-2: {milepost: 49.9, at: [65.5, 2]}
  J499-3: {milepost: 49.9, at: [65.5, 4]}
  J499-4: {milepost: 49.9, at: [65.5, 6]}
  J528-1: {milepost: 52.8, at: [72.5, 0]}
  J528-2: {milepost: 52.8, at: [72.5, 2]}
  J528-3: {milepost: 52.8, at: [72.5, 4]}
  J528-4: {milepost: 52.8, at: [72.5, 6]}
  COUNTY-1: {milepost: 32.8, at: [5.5, 0]}
  COUNTY-23: {milepost: 32.8, at: [7.8, 3]}
  MIDWAY-12: {milepost: 41.25, at: [36.3, 1]}
  MIDWAY-34: {milepost: 41.25, at: [38.4, 5]}
  MIDWAY-23: {milepost: 41.35, at: [41.3, 3]}
  HAM-1: {milepost: 55.7, at: [79.5, 0]}
  HAM-23: {milepost: 55.7, at: [84.2, 3]}

signals:
  COUNTY.1W: {governs: west, joint: COUNTY-1}
  COUNTY.2W: {governs: west, milepost: 32.7, at: [5.5, 2]}
  COUNTY.3W: {governs: west, milepost: 32.7, at: [5.5, 4]}
  COUNTY.4W: {governs: west, milepost: 32.7, at: [5.5, 6]}
  COUNTY.5W: {governs: west, milepost: 32.7, at: [5.5, 8]}
  COUNTY.1E: {governs: east, joint: COUNTY-1}
  COUNTY.2E: {governs: east, milepost: 32.9, at: [12.5, 2]}
  COUNTY.3E: {governs: east, milepost: 32.9, at: [12.5, 4]}
  COUNTY.4E: {governs: east, milepost: 32.9, at: [12.5, 6]}
  MIDWAY.1W: {governs: west, milepost: 41.15, at: [33.5, 0]}
  MIDWAY.2W: {governs: west, milepost: 41.15, at: [33.5, 2]}
  MIDWAY.3W: {governs: west, milepost: 41.15, at: [33.5, 4]}
  MIDWAY.4W: {governs: west, milepost: 41.15, at: [33.5, 6]}
  MIDWAY.1E: {governs: east, milepost: 41.45, at: [44.5, 0]}
  MIDWAY.2E: {governs: east, milepost: 41.45, at: [44.5, 2]}
  MIDWAY.3E: {governs: east, milepost: 41.45, at: [44.5, 4]}
  MIDWAY.4E: {governs: east, milepost: 41.45, at: [44.5, 6]}
  HAM.1W: {governs: west, joint: HAM-1}
  HAM.2W: {governs: west, milepost: 55.6, at: [79.5, 2]}
  HAM.3W: {governs: west, milepost: 55.6, at: [79.5, 4]}
  HAM.4W: {governs: west, milepost: 55.6, at: [79.5, 6]}
  HAM.1E: {governs: east, joint: HAM-1}
  HAM.2E: {governs: east, milepost: 55.8, at: [86.5, 2]}
  HAM.3E: {governs: east, milepost: 55.8, at: [86.5, 4]}
  HAM.4E: {governs: east, milepost: 55.8, at: [86.5, 6]}
  HAM.5E: {governs: east, milepost: 55.8, at: [86.5, 8]}
  357-1W: {governs: west, joint: J357-1, automatic: true}
  357-1E: {governs: east, joint: J357-1, automatic: true}
  357-2W: {governs: west, joint: J357-2, automatic: true}
  357-2E: {governs: east, joint: J357-2, automatic: true}
  357-3W: {governs: west, joint: J357-3, automatic: true}
  357-3E: {governs: east, joint: J357-3, automatic: true}
  357-4W: {governs: west, joint: J357-4, automatic: true}
  357-4E: {governs: east, joint: J357-4, automatic: true}
  385-1W: {governs: west, joint: J385-1, automatic: true}
  385-1E: {governs: east, joint: J385-1, automatic: true}
  385-2W: {governs: west, joint: J385-2, automatic: true}
  385-2E: {governs: east, joint: J385-2, automatic: true}
  385-3W: {governs: west, joint: J385-3, automatic: true}
  385-3E: {governs: east, joint: J385-3, automatic: true}
  385-4W: {governs: west, joint: J385-4, automatic: true}
  385-4E: {governs: east, joint: J385-4, automatic: true}
  442-1W: {governs: west, joint: J442-1, automatic: true}
  442-1E: {governs: east, joint: J442-1, automatic: true}
  442-2W: {governs: west, joint: J442-2, automatic: true}
  442-2E: {governs: east, joint: J442-2, automatic: true}
  442-3W: {governs: west, joint: J442-3, automatic: true}
  442-3E: {governs: east, joint: J442-3, automatic: true}
  442-4W: {governs: west, joint: J442-4, automatic: true}
  442-4E: {governs: east, joint: J442-4, automatic: true}
  470-1W: {governs: west, joint: J470-1, automatic: true}
  470-1E: {governs: east, joint: J470-1, automatic: true}
  470-2W: {governs: west, joint: J470-2, automatic: true}
  470-2E: {governs: east, joint: J470-2, automatic: true}
  470-3W: {governs: west, joint: J470-3, automatic: true}
  470-3E: {governs: east, joint: J470-3, automatic: true}
  470-4W: {governs: west, joint: J470-4, automatic: true}
  470-4E: {governs: east, joint: J470-4, automatic: true}
  499-1W: {governs: west, joint: J499-1, automatic: true}
  499-1E: {governs: east, joint: J499-1, automatic: true}
  499-2W: {governs: west, joint: J499-2, automatic: true}
  499-2E: {governs: east, joint: J499-2, automatic: true}
  499-3W: {governs: west, joint: J499-3, automatic: true}
  499-3E: {governs: east, joint: J499-3, automatic: true}
  499-4W: {governs: west, joint: J499-4, automatic: true}
  499-4E: {governs: east, joint: J499-4, automatic: true}
  528-1W: {governs: west, joint: J528-1, automatic: true}
  528-1E: {governs: east, joint: J528-1, automatic: true}
  528-2W: {governs: west, joint: J528-2, automatic: true}
  528-2E: {governs: east, joint: J528-2, automatic: true}
  528-3W: {governs: west, joint: J528-3, automatic: true}
  528-3E: {governs: east, joint: J528-3, automatic: true}
  528-4W: {governs: west, joint: J528-4, automatic: true}
  528-4E: {governs: east, joint: J528-4, automatic: true}

switches:
  COUNTY.23: {divergingMph: 80, ends: {A: {milepost: 32.76, at: [7, 2]}, B: {milepost: 32.84, at: [8.6, 4]}}}
  COUNTY.45: {divergingMph: 30, milepost: 32.82, at: [10.9, 6]}
  MIDWAY.12: {divergingMph: 45, ends: {A: {milepost: 41.22, at: [35.5, 0]}, B: {milepost: 41.28, at: [37.1, 2]}}}
  MIDWAY.34: {divergingMph: 45, ends: {A: {milepost: 41.22, at: [37.6, 6]}, B: {milepost: 41.28, at: [39.2, 4]}}}
  MIDWAY.23: {divergingMph: 80, ends: {A: {milepost: 41.31, at: [40.5, 2]}, B: {milepost: 41.39, at: [42.1, 4]}}}
  HAM.23: {divergingMph: 60, ends: {A: {milepost: 55.66, at: [83.4, 4]}, B: {milepost: 55.74, at: [85, 2]}}}
  HAM.45: {divergingMph: 30, milepost: 55.68, at: [81.1, 6]}

derails:
  COUNTY.5DR: {milepost: 32.74, at: [7, 8]}
  HAM.5DR: {milepost: 55.76, at: [85, 8]}

# Each run lists places from east to west.
tracks:
  E1: {name: Track 1 east, reserved: passenger, runs: [[E1-end, COUNTY-1]]}
  E2: {name: Track 2 east, reserved: passenger, runs: [[E2-end, COUNTY.2W]]}
  E3: {name: Track 3 east, reserved: passenger, runs: [[E3-end, COUNTY.3W]]}
  E4: {name: Track 4 east, reserved: passenger, runs: [[E4-end, COUNTY.4W]]}
  FRE: {name: Freight lead east, reserved: freight, runs: [[FRE-end, COUNTY.5W]]}
  COUNTY.2T: {runs: [[COUNTY.2W, COUNTY.23/A/points], [COUNTY.23/A/normal, COUNTY.2E], [COUNTY.23/A/reverse, COUNTY-23]]}
  COUNTY.3T: {runs: [[COUNTY.3W, COUNTY.23/B/normal], [COUNTY-23, COUNTY.23/B/reverse], [COUNTY.23/B/points, COUNTY.3E]]}
  COUNTY.4T: {runs: [[COUNTY.4W, COUNTY.45/normal], [COUNTY.5W, COUNTY.5DR, COUNTY.45/reverse], [COUNTY.45/points, COUNTY.4E]]}
  T1A: {runs: [[COUNTY-1, J357-1]]}
  T1B: {runs: [[J357-1, J385-1]]}
  T1C: {runs: [[J385-1, MIDWAY.1W]]}
  T2A: {runs: [[COUNTY.2E, J357-2]]}
  T2B: {runs: [[J357-2, J385-2]]}
  T2C: {runs: [[J385-2, MIDWAY.2W]]}
  T3A: {runs: [[COUNTY.3E, J357-3]]}
  T3B: {runs: [[J357-3, J385-3]]}
  T3C: {runs: [[J385-3, MIDWAY.3W]]}
  T4A: {runs: [[COUNTY.4E, J357-4]]}
  T4B: {runs: [[J357-4, J385-4]]}
  T4C: {runs: [[J385-4, MIDWAY.4W]]}
  MIDWAY.1T: {runs: [[MIDWAY.1W, MIDWAY.12/A/points], [MIDWAY.12/A/normal, MIDWAY.1E], [MIDWAY.12/A/reverse, MIDWAY-12]]}
  MIDWAY.2T:
    runs:
      - [MIDWAY.2W, MIDWAY.12/B/normal]
      - [MIDWAY-12, MIDWAY.12/B/reverse]
      - [MIDWAY.12/B/points, MIDWAY.23/A/points]
      - [MIDWAY.23/A/normal, MIDWAY.2E]
      - [MIDWAY.23/A/reverse, MIDWAY-23]
  MIDWAY.3T:
    runs:
      - [MIDWAY.3W, MIDWAY.34/B/normal]
      - [MIDWAY-34, MIDWAY.34/B/reverse]
      - [MIDWAY.34/B/points, MIDWAY.23/B/normal]
      - [MIDWAY-23, MIDWAY.23/B/reverse]
      - [MIDWAY.23/B/points, MIDWAY.3E]
  MIDWAY.4T: {runs: [[MIDWAY.4W, MIDWAY.34/A/points], [MIDWAY.34/A/normal, MIDWAY.4E], [MIDWAY.34/A/reverse, MIDWAY-34]]}
  T1D: {runs: [[MIDWAY.1E, J442-1]]}
  T1E: {runs: [[J442-1, J470-1]]}
  T1F: {runs: [[J470-1, J499-1]]}
  T1G: {runs: [[J499-1, J528-1]]}
  T1H: {runs: [[J528-1, HAM-1]]}
  T2D: {runs: [[MIDWAY.2E, J442-2]]}
  T2E: {runs: [[J442-2, J470-2]]}
  T2F: {runs: [[J470-2, J499-2]]}
  T2G: {runs: [[J499-2, J528-2]]}
  T2H: {runs: [[J528-2, HAM.2W]]}
  T3D: {runs: [[MIDWAY.3E, J442-3]]}
  T3E: {runs: [[J442-3, J470-3]]}
  T3F: {runs: [[J470-3, J499-3]]}
  T3G: {runs: [[J499-3, J528-3]]}
  T3H: {runs: [[J528-3, HAM.3W]]}
  T4D: {runs: [[MIDWAY.4E, J442-4]]}
  T4E: {runs: [[J442-4, J470-4]]}
  T4F: {runs: [[J470-4, J499-4]]}
  T4G: {runs: [[J499-4, J528-4]]}
  T4H: {runs: [[J528-4, HAM.4W]]}
  HAM.2T: {runs: [[HAM.2W, HAM.23/B/normal], [HAM-23, HAM.23/B/reverse], [HAM.23/B/points, HAM.2E]]}
  HAM.3T: {runs: [[HAM.3W, HAM.23/A/points], [HAM.23/A/normal, HAM.3E], [HAM.23/A/reverse, HAM-23]]}
  HAM.4T: {runs: [[HAM.4W, HAM.45/points], [HAM.45/normal, HAM.4E], [HAM.45/reverse, HAM.5DR, HAM.5E]]}
  W1: {name: Track 1 west, reserved: passenger, runs: [[HAM-1, W1-end]]}
  W2: {name: Track 2 west, reserved: passenger, runs: [[HAM.2E, W2-end]]}
  W3: {name: Track 3 west, reserved: passenger, runs: [[HAM.3E, W3-end]]}
  W4: {name: Track 4 west, reserved: passenger, runs: [[HAM.4E, W4-end]]}
  FRW: {name: Freight lead west, reserved: freight, runs: [[HAM.5E, FRW-end]]}

landmarks:
  - {kind: station, name: Princeton Junction, milepost: 47.4, tracks: [T1F, T4F], at: [62.9, -1], dwellS: 45}

# With 2 and 3 joined, an overrun from 1 or 4 must not be able to reach either.
locking:
  - {id: flank, reverse: MIDWAY.23, needs: {MIDWAY.12: normal, MIDWAY.34: normal}}

zones:
  WINDOW:
    name: Freight window
    controlPoints: [COUNTY, MIDWAY, HAM]
    schedule:
      - {from: "05:00", mode: 1}
      - {from: "23:00", mode: 2}
    modes:
      - id: 1
        name: High speed
        traffic: passenger
        holds: {COUNTY.5DR: normal, COUNTY.45: normal, HAM.5DR: normal, HAM.45: normal}
        atStop: [COUNTY.5W, HAM.5E]
        noExit: [FRE, FRW]
      - id: 2
        name: Freight window
        traffic: freight
        holds: {MIDWAY.34: normal}   # freight keeps to track 4, the only one that reaches the leads
        atStop: [COUNTY.1W, COUNTY.2W, COUNTY.3W, COUNTY.4W, HAM.1E, HAM.2E, HAM.3E, HAM.4E]
        noExit: [E1, E2, E3, E4, W1, W2, W3, W4]

acses:
  end: south
  tracks: [E2, COUNTY.2T, T2A, T2B, T2C, MIDWAY.2T, T2D, T2E, T2F, T2G, T2H, HAM.2T, W2,
           E3, COUNTY.3T, T3A, T3B, T3C, MIDWAY.3T, T3D, T3E, T3F, T3G, T3H, HAM.3T, W3]

approvedCantDeficiencyIn: {passenger: 7}

speeds:
  - {name: East of County, from: 30.2, to: 32.8, mph: 125}
  - {name: West of MP 54, from: 54.0, to: 58.3, mph: 125}
  - name: Tracks 1 and 4
    from: 30.2
    to: 58.3
    mph: 125
    tracks: [E1, T1A, T1B, T1C, MIDWAY.1T, T1D, T1E, T1F, T1G, T1H, W1,
             E4, COUNTY.4T, T4A, T4B, T4C, MIDWAY.4T, T4D, T4E, T4F, T4G, T4H, HAM.4T, W4]
  - {name: Curve at MP 39, from: 39.2, to: 39.7, tracks: [T2C, T3C], curve: {degrees: 1.25, superelevationIn: 4, cantDeficiencyIn: {passenger: 7}}}

grades:
  - {from: 33, to: 36, percent: 0.3}
  - {from: 51, to: 55.5, percent: -0.3}

cabSignals:
  system: nine-aspect
  # Pulses a minute at 100 Hz and at 250 Hz. Approach alone has a target of 0: the next signal is at Stop.
  chart:
    - {code: "180/180", aspect: Clear 150, acsesOnly: true,
       passenger: {limitMph: 150, targetMph: 150, overspeedMph: 153}, freight: {limitMph: 150, targetMph: 150, overspeedMph: 153}}
    - {code: "180/0", aspect: Clear 125,
       passenger: {limitMph: 125, targetMph: 125, overspeedMph: 128}, freight: {limitMph: 125, targetMph: 125, overspeedMph: 128}}
    - {code: "270/270", aspect: Clear 100,
       passenger: {limitMph: 100, targetMph: 100, overspeedMph: 103}, freight: {limitMph: 100, targetMph: 100, overspeedMph: 103}}
    - {code: "120/120", aspect: Cab Speed 80,
       passenger: {limitMph: 80, targetMph: 80, overspeedMph: 83}, freight: {limitMph: 80, targetMph: 80, overspeedMph: 83}}
    - {code: "270/0", aspect: Cab Speed 60,
       passenger: {limitMph: 60, targetMph: 60, overspeedMph: 63}, freight: {limitMph: 60, targetMph: 60, overspeedMph: 63}}
    - {code: "120/0", aspect: Approach Limited,
       passenger: {limitMph: 45, targetMph: 45, overspeedMph: 48}, freight: {limitMph: 40, targetMph: 40, overspeedMph: 43}}
    - {code: "75/75", aspect: Approach Medium,
       passenger: {limitMph: 30, targetMph: 30, overspeedMph: 33}, freight: {limitMph: 30, targetMph: 30, overspeedMph: 33}}
    - {code: "75/0", aspect: Approach,
       passenger: {limitMph: 30, targetMph: 0, overspeedMph: 33}, freight: {limitMph: 30, targetMph: 0, overspeedMph: 33}}
    - {code: none, aspect: Restricting,
       passenger: {limitMph: 20, targetMph: 0, overspeedMph: 23}, freight: {limitMph: 20, targetMph: 0, overspeedMph: 23}}
    - {code: invalid, aspect: Invalid Code,
       passenger: {limitMph: 0, targetMph: 0, overspeedMph: 3}, freight: {limitMph: 0, targetMph: 0, overspeedMph: 3}}
