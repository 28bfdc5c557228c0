# yaml-language-server: $schema=../../territory.schema.json
#
# The S Line from Richmond to Raleigh as planned for 2020, after the operations analysis (Appendix C) of the FRA's
# study of the Richmond to Charlotte corridor. RECONSTRUCTED: it is no record of any railroad's signalling.
#
# From the report: single track; the twelve sidings of Table C-4, in their order, none with a crossover; the north
# ends of De Witt and Alberta; the stations; 110 and 60 mph. From a secondary source: the mileposts of the places
# from Burgess to Youngsville.
#
# Our reconstruction: every other milepost, the sidings' length, all signals, both terminals, turnout speeds, the
# trains' lengths and rates, and the speed limits, which are chosen to give about the report's best trip time.
#
# (north)                                 twelve times                                             (south)
# RVM1  --2S-1>--1SW--<2N-- | --2S>--1SW--<2N-1-- main ---2S-1>--1SW--<2N-- | --2S>--1SW--<2N-1-- RGH1
# RVM2  --2S-2>--3SW                   '--<2N-2-- siding -2S-2>--'                   3SW--<2N-2-- RGH2
# ACCA1 --2S-3>--5SW                                                                 5SW--<2N-3-- FET1
# ACCA2 --2S-4>--'                                                                     '--<2N-4-- FET2
#           RICHMOND               NCHESTER                   SCHESTER              RALEIGH

format: 1
id: s-line
name: S Line, Richmond to Raleigh (reconstructed)
timeZone: America/New_York
milepostsIncrease: south
commingled: true
timing: {timeLockingS: 120}

trains:
  passenger: {lengthFt: 700, maxMph: 110, approachMph: 45, restrictedMph: 15, accelerationMphPerS: 0.7, brakeMphPerS: 1.5}
  freight: {lengthFt: 5280, maxMph: 60, approachMph: 30, restrictedMph: 15, accelerationMphPerS: 0.15, brakeMphPerS: 0.6}

controlPoints:
  RICHMOND: {name: Richmond, milepost: 1.5, portOffset: 0}
  NCHESTER: {name: North Chester, milepost: 11, portOffset: 1}
  SCHESTER: {name: South Chester, milepost: 14.5, portOffset: 2}
  NLYNCH: {name: North Lynch, milepost: 18.5, portOffset: 3}
  SLYNCH: {name: South Lynch, milepost: 22, portOffset: 4}
  NBURGESS: {name: North Burgess, milepost: 29.5, portOffset: 5}
  SBURGESS: {name: South Burgess, milepost: 33, portOffset: 6}
  NDEWITT: {name: North De Witt, milepost: 41, portOffset: 7}
  SDEWITT: {name: South De Witt, milepost: 44.5, portOffset: 8}
  NALBERTA: {name: North Alberta, milepost: 55, portOffset: 9}
  SALBERTA: {name: South Alberta, milepost: 58.5, portOffset: 10}
  NSKELTON: {name: North Skelton, milepost: 72, portOffset: 11}
  SSKELTON: {name: South Skelton, milepost: 75.5, portOffset: 12}
  NBRACEY: {name: North Bracey, milepost: 84.5, portOffset: 13}
  SBRACEY: {name: South Bracey, milepost: 88, portOffset: 14}
  NNORLINA: {name: North Norlina, milepost: 96.5, portOffset: 15}
  SNORLINA: {name: South Norlina, milepost: 100, portOffset: 16}
  NGREYSTONE: {name: North Greystone, milepost: 107.5, portOffset: 17}
  SGREYSTONE: {name: South Greystone, milepost: 111, portOffset: 18}
  NKITTRELL: {name: North Kittrell, milepost: 121, portOffset: 19}
  SKITTRELL: {name: South Kittrell, milepost: 124.5, portOffset: 20}
  NYOUNGSVILLE: {name: North Youngsville, milepost: 134, portOffset: 21}
  SYOUNGSVILLE: {name: South Youngsville, milepost: 137.5, portOffset: 22}
  NNEUSE: {name: North Neuse, milepost: 145.5, portOffset: 23}
  SNEUSE: {name: South Neuse, milepost: 149, portOffset: 24}
  RALEIGH: {name: Raleigh, milepost: 156.7, portOffset: 25}

edges:
  RVM1-end: {milepost: 0, at: [0, 0], toward: Washington}
  RVM2-end: {milepost: 0, at: [0, 2], toward: Washington}
  ACCA1-end: {milepost: 0, at: [0, 4], toward: Acca Yard}
  ACCA2-end: {milepost: 0, at: [0, 6], toward: Acca Yard}
  RGH1-end: {milepost: 158.2, at: [474, 0], toward: Charlotte}
  RGH2-end: {milepost: 158.2, at: [474, 2], toward: Charlotte}
  FET1-end: {milepost: 158.2, at: [474, 4], toward: Fetner}
  FET2-end: {milepost: 158.2, at: [474, 6], toward: Fetner}

joints:
  J63: {milepost: 6.3, at: [26, 0]}
  J165: {milepost: 16.5, at: [60, 0]}
  J258: {milepost: 25.8, at: [94, 0]}
  J370: {milepost: 37, at: [128, 0]}
  J480: {milepost: 48, at: [162, 0]}
  J515: {milepost: 51.5, at: [169, 0]}
  J630: {milepost: 63, at: [203, 0]}
  J675: {milepost: 67.5, at: [210, 0]}
  J800: {milepost: 80, at: [244, 0]}
  J922: {milepost: 92.2, at: [278, 0]}
  J1038: {milepost: 103.8, at: [312, 0]}
  J1160: {milepost: 116, at: [346, 0]}
  J1292: {milepost: 129.2, at: [380, 0]}
  J1415: {milepost: 141.5, at: [414, 0]}
  J1528: {milepost: 152.8, at: [448, 0]}

# Automatic signals take their milepost for a name.
signals:
  RICHMOND.2S-1: {governs: south, milepost: 1.4, at: [8, 0]}
  RICHMOND.2S-2: {governs: south, milepost: 1.4, at: [8, 2]}
  RICHMOND.2S-3: {governs: south, milepost: 1.4, at: [8, 4]}
  RICHMOND.2S-4: {governs: south, milepost: 1.4, at: [8, 6]}
  RICHMOND.2N: {governs: north, milepost: 1.6, at: [19, 0]}
  63S: {governs: south, joint: J63, automatic: true}
  63N: {governs: north, joint: J63, automatic: true}
  NCHESTER.2S: {governs: south, milepost: 10.94, at: [33, 0]}
  NCHESTER.2N-1: {governs: north, milepost: 11.06, at: [38, 0]}
  NCHESTER.2N-2: {governs: north, milepost: 11.06, at: [38, 2]}
  SCHESTER.2S-1: {governs: south, milepost: 14.44, at: [48, 0]}
  SCHESTER.2S-2: {governs: south, milepost: 14.44, at: [48, 2]}
  SCHESTER.2N: {governs: north, milepost: 14.56, at: [53, 0]}
  165S: {governs: south, joint: J165, automatic: true}
  165N: {governs: north, joint: J165, automatic: true}
  NLYNCH.2S: {governs: south, milepost: 18.44, at: [67, 0]}
  NLYNCH.2N-1: {governs: north, milepost: 18.56, at: [72, 0]}
  NLYNCH.2N-2: {governs: north, milepost: 18.56, at: [72, 2]}
  SLYNCH.2S-1: {governs: south, milepost: 21.94, at: [82, 0]}
  SLYNCH.2S-2: {governs: south, milepost: 21.94, at: [82, 2]}
  SLYNCH.2N: {governs: north, milepost: 22.06, at: [87, 0]}
  258S: {governs: south, joint: J258, automatic: true}
  258N: {governs: north, joint: J258, automatic: true}
  NBURGESS.2S: {governs: south, milepost: 29.44, at: [101, 0]}
  NBURGESS.2N-1: {governs: north, milepost: 29.56, at: [106, 0]}
  NBURGESS.2N-2: {governs: north, milepost: 29.56, at: [106, 2]}
  SBURGESS.2S-1: {governs: south, milepost: 32.94, at: [116, 0]}
  SBURGESS.2S-2: {governs: south, milepost: 32.94, at: [116, 2]}
  SBURGESS.2N: {governs: north, milepost: 33.06, at: [121, 0]}
  370S: {governs: south, joint: J370, automatic: true}
  370N: {governs: north, joint: J370, automatic: true}
  NDEWITT.2S: {governs: south, milepost: 40.94, at: [135, 0]}
  NDEWITT.2N-1: {governs: north, milepost: 41.06, at: [140, 0]}
  NDEWITT.2N-2: {governs: north, milepost: 41.06, at: [140, 2]}
  SDEWITT.2S-1: {governs: south, milepost: 44.44, at: [150, 0]}
  SDEWITT.2S-2: {governs: south, milepost: 44.44, at: [150, 2]}
  SDEWITT.2N: {governs: north, milepost: 44.56, at: [155, 0]}
  480S: {governs: south, joint: J480, automatic: true}
  480N: {governs: north, joint: J480, automatic: true}
  515S: {governs: south, joint: J515, automatic: true}
  515N: {governs: north, joint: J515, automatic: true}
  NALBERTA.2S: {governs: south, milepost: 54.94, at: [176, 0]}
  NALBERTA.2N-1: {governs: north, milepost: 55.06, at: [181, 0]}
  NALBERTA.2N-2: {governs: north, milepost: 55.06, at: [181, 2]}
  SALBERTA.2S-1: {governs: south, milepost: 58.44, at: [191, 0]}
  SALBERTA.2S-2: {governs: south, milepost: 58.44, at: [191, 2]}
  SALBERTA.2N: {governs: north, milepost: 58.56, at: [196, 0]}
  630S: {governs: south, joint: J630, automatic: true}
  630N: {governs: north, joint: J630, automatic: true}
  675S: {governs: south, joint: J675, automatic: true}
  675N: {governs: north, joint: J675, automatic: true}
  NSKELTON.2S: {governs: south, milepost: 71.94, at: [217, 0]}
  NSKELTON.2N-1: {governs: north, milepost: 72.06, at: [222, 0]}
  NSKELTON.2N-2: {governs: north, milepost: 72.06, at: [222, 2]}
  SSKELTON.2S-1: {governs: south, milepost: 75.44, at: [232, 0]}
  SSKELTON.2S-2: {governs: south, milepost: 75.44, at: [232, 2]}
  SSKELTON.2N: {governs: north, milepost: 75.56, at: [237, 0]}
  800S: {governs: south, joint: J800, automatic: true}
  800N: {governs: north, joint: J800, automatic: true}
  NBRACEY.2S: {governs: south, milepost: 84.44, at: [251, 0]}
  NBRACEY.2N-1: {governs: north, milepost: 84.56, at: [256, 0]}
  NBRACEY.2N-2: {governs: north, milepost: 84.56, at: [256, 2]}
  SBRACEY.2S-1: {governs: south, milepost: 87.94, at: [266, 0]}
  SBRACEY.2S-2: {governs: south, milepost: 87.94, at: [266, 2]}
  SBRACEY.2N: {governs: north, milepost: 88.06, at: [271, 0]}
  922S: {governs: south, joint: J922, automatic: true}
  922N: {governs: north, joint: J922, automatic: true}
  NNORLINA.2S: {governs: south, milepost: 96.44, at: [285, 0]}
  NNORLINA.2N-1: {governs: north, milepost: 96.56, at: [290, 0]}
  NNORLINA.2N-2: {governs: north, milepost: 96.56, at: [290, 2]}
  SNORLINA.2S-1: {governs: south, milepost: 99.94, at: [300, 0]}
  SNORLINA.2S-2: {governs: south, milepost: 99.94, at: [300, 2]}
  SNORLINA.2N: {governs: north, milepost: 100.06, at: [305, 0]}
  1038S: {governs: south, joint: J1038, automatic: true}
  1038N: {governs: north, joint: J1038, automatic: true}
  NGREYSTONE.2S: {governs: south, milepost: 107.44, at: [319, 0]}
  NGREYSTONE.2N-1: {governs: north, milepost: 107.56, at: [324, 0]}
  NGREYSTONE.2N-2: {governs: north, milepost: 107.56, at: [324, 2]}
  SGREYSTONE.2S-1: {governs: south, milepost: 110.94, at: [334, 0]}
  SGREYSTONE.2S-2: {governs: south, milepost: 110.94, at: [334, 2]}
  SGREYSTONE.2N: {governs: north, milepost: 111.06, at: [339, 0]}
  1160S: {governs: south, joint: J1160, automatic: true}
  1160N: {governs: north, joint: J1160, automatic: true}
  NKITTRELL.2S: {governs: south, milepost: 120.94, at: [353, 0]}
  NKITTRELL.2N-1: {governs: north, milepost: 121.06, at: [358, 0]}
  NKITTRELL.2N-2: {governs: north, milepost: 121.06, at: [358, 2]}
  SKITTRELL.2S-1: {governs: south, milepost: 124.44, at: [368, 0]}
  SKITTRELL.2S-2: {governs: south, milepost: 124.44, at: [368, 2]}
  SKITTRELL.2N: {governs: north, milepost: 124.56, at: [373, 0]}
  1292S: {governs: south, joint: J1292, automatic: true}
  1292N: {governs: north, joint: J1292, automatic: true}
  NYOUNGSVILLE.2S: {governs: south, milepost: 133.94, at: [387, 0]}
  NYOUNGSVILLE.2N-1: {governs: north, milepost: 134.06, at: [392, 0]}
  NYOUNGSVILLE.2N-2: {governs: north, milepost: 134.06, at: [392, 2]}
  SYOUNGSVILLE.2S-1: {governs: south, milepost: 137.44, at: [402, 0]}
  SYOUNGSVILLE.2S-2: {governs: south, milepost: 137.44, at: [402, 2]}
  SYOUNGSVILLE.2N: {governs: north, milepost: 137.56, at: [407, 0]}
  1415S: {governs: south, joint: J1415, automatic: true}
  1415N: {governs: north, joint: J1415, automatic: true}
  NNEUSE.2S: {governs: south, milepost: 145.44, at: [421, 0]}
  NNEUSE.2N-1: {governs: north, milepost: 145.56, at: [426, 0]}
  NNEUSE.2N-2: {governs: north, milepost: 145.56, at: [426, 2]}
  SNEUSE.2S-1: {governs: south, milepost: 148.94, at: [436, 0]}
  SNEUSE.2S-2: {governs: south, milepost: 148.94, at: [436, 2]}
  SNEUSE.2N: {governs: north, milepost: 149.06, at: [441, 0]}
  1528S: {governs: south, joint: J1528, automatic: true}
  1528N: {governs: north, joint: J1528, automatic: true}
  RALEIGH.2N-1: {governs: north, milepost: 156.8, at: [466, 0]}
  RALEIGH.2N-2: {governs: north, milepost: 156.8, at: [466, 2]}
  RALEIGH.2N-3: {governs: north, milepost: 156.8, at: [466, 4]}
  RALEIGH.2N-4: {governs: north, milepost: 156.8, at: [466, 6]}
  RALEIGH.2S: {governs: south, milepost: 156.6, at: [455, 0]}

switches:
  RICHMOND.1SW: {milepost: 1.54, at: [17, 0], divergingMph: 30}
  RICHMOND.3SW: {milepost: 1.5, at: [14.6, 2], divergingMph: 30}
  RICHMOND.5SW: {milepost: 1.46, at: [12.2, 4], divergingMph: 30}
  NCHESTER.1SW: {milepost: 11, at: [35, 0], divergingMph: 45}
  SCHESTER.1SW: {milepost: 14.5, at: [51, 0], divergingMph: 45}
  NLYNCH.1SW: {milepost: 18.5, at: [69, 0], divergingMph: 45}
  SLYNCH.1SW: {milepost: 22, at: [85, 0], divergingMph: 45}
  NBURGESS.1SW: {milepost: 29.5, at: [103, 0], divergingMph: 45}
  SBURGESS.1SW: {milepost: 33, at: [119, 0], divergingMph: 45}
  NDEWITT.1SW: {milepost: 41, at: [137, 0], divergingMph: 45}
  SDEWITT.1SW: {milepost: 44.5, at: [153, 0], divergingMph: 45}
  NALBERTA.1SW: {milepost: 55, at: [178, 0], divergingMph: 45}
  SALBERTA.1SW: {milepost: 58.5, at: [194, 0], divergingMph: 45}
  NSKELTON.1SW: {milepost: 72, at: [219, 0], divergingMph: 45}
  SSKELTON.1SW: {milepost: 75.5, at: [235, 0], divergingMph: 45}
  NBRACEY.1SW: {milepost: 84.5, at: [253, 0], divergingMph: 45}
  SBRACEY.1SW: {milepost: 88, at: [269, 0], divergingMph: 45}
  NNORLINA.1SW: {milepost: 96.5, at: [287, 0], divergingMph: 45}
  SNORLINA.1SW: {milepost: 100, at: [303, 0], divergingMph: 45}
  NGREYSTONE.1SW: {milepost: 107.5, at: [321, 0], divergingMph: 45}
  SGREYSTONE.1SW: {milepost: 111, at: [337, 0], divergingMph: 45}
  NKITTRELL.1SW: {milepost: 121, at: [355, 0], divergingMph: 45}
  SKITTRELL.1SW: {milepost: 124.5, at: [371, 0], divergingMph: 45}
  NYOUNGSVILLE.1SW: {milepost: 134, at: [389, 0], divergingMph: 45}
  SYOUNGSVILLE.1SW: {milepost: 137.5, at: [405, 0], divergingMph: 45}
  NNEUSE.1SW: {milepost: 145.5, at: [423, 0], divergingMph: 45}
  SNEUSE.1SW: {milepost: 149, at: [439, 0], divergingMph: 45}
  RALEIGH.1SW: {milepost: 156.66, at: [457, 0], divergingMph: 30}
  RALEIGH.3SW: {milepost: 156.7, at: [459.4, 2], divergingMph: 30}
  RALEIGH.5SW: {milepost: 156.74, at: [461.8, 4], divergingMph: 30}

# Each run lists places from north to south. A block of single track is named for the mile in which it begins.
tracks:
  RVM1: {name: Richmond platform 1, reserved: passenger, runs: [[RVM1-end, RICHMOND.2S-1]]}
  RVM2: {name: Richmond platform 2, reserved: passenger, runs: [[RVM2-end, RICHMOND.2S-2]]}
  ACCA1: {name: Freight lead from Acca, reserved: freight, runs: [[ACCA1-end, RICHMOND.2S-3]]}
  ACCA2: {name: Freight lead to Acca, reserved: freight, runs: [[ACCA2-end, RICHMOND.2S-4]]}
  RICHMOND.1T:
    runs:
      - [RICHMOND.2S-1, RICHMOND.1SW/normal]
      - [RICHMOND.2S-2, RICHMOND.3SW/normal]
      - [RICHMOND.2S-3, RICHMOND.5SW/normal]
      - [RICHMOND.2S-4, RICHMOND.5SW/reverse]
      - [RICHMOND.3SW/points, RICHMOND.1SW/reverse]
      - [RICHMOND.5SW/points, RICHMOND.3SW/reverse]
      - [RICHMOND.1SW/points, RICHMOND.2N]
  S1: {runs: [[RICHMOND.2N, J63]]}
  S6: {runs: [[J63, NCHESTER.2S]]}
  NCHESTER.1T: {runs: [[NCHESTER.2S, NCHESTER.1SW/points], [NCHESTER.1SW/normal, NCHESTER.2N-1], [NCHESTER.1SW/reverse, NCHESTER.2N-2]]}
  CHE1: {name: Chester main, runs: [[NCHESTER.2N-1, SCHESTER.2S-1]]}
  CHE2: {name: Chester siding, runs: [[NCHESTER.2N-2, SCHESTER.2S-2]]}
  SCHESTER.1T: {runs: [[SCHESTER.2S-1, SCHESTER.1SW/normal], [SCHESTER.2S-2, SCHESTER.1SW/reverse], [SCHESTER.1SW/points, SCHESTER.2N]]}
  S14: {runs: [[SCHESTER.2N, J165]]}
  S16: {runs: [[J165, NLYNCH.2S]]}
  NLYNCH.1T: {runs: [[NLYNCH.2S, NLYNCH.1SW/points], [NLYNCH.1SW/normal, NLYNCH.2N-1], [NLYNCH.1SW/reverse, NLYNCH.2N-2]]}
  LYN1: {name: Lynch main, runs: [[NLYNCH.2N-1, SLYNCH.2S-1]]}
  LYN2: {name: Lynch siding, runs: [[NLYNCH.2N-2, SLYNCH.2S-2]]}
  SLYNCH.1T: {runs: [[SLYNCH.2S-1, SLYNCH.1SW/normal], [SLYNCH.2S-2, SLYNCH.1SW/reverse], [SLYNCH.1SW/points, SLYNCH.2N]]}
  S22: {runs: [[SLYNCH.2N, J258]]}
  S25: {runs: [[J258, NBURGESS.2S]]}
  NBURGESS.1T: {runs: [[NBURGESS.2S, NBURGESS.1SW/points], [NBURGESS.1SW/normal, NBURGESS.2N-1], [NBURGESS.1SW/reverse, NBURGESS.2N-2]]}
  BUR1: {name: Burgess main, runs: [[NBURGESS.2N-1, SBURGESS.2S-1]]}
  BUR2: {name: Burgess siding, runs: [[NBURGESS.2N-2, SBURGESS.2S-2]]}
  SBURGESS.1T: {runs: [[SBURGESS.2S-1, SBURGESS.1SW/normal], [SBURGESS.2S-2, SBURGESS.1SW/reverse], [SBURGESS.1SW/points, SBURGESS.2N]]}
  S33: {runs: [[SBURGESS.2N, J370]]}
  S37: {runs: [[J370, NDEWITT.2S]]}
  NDEWITT.1T: {runs: [[NDEWITT.2S, NDEWITT.1SW/points], [NDEWITT.1SW/normal, NDEWITT.2N-1], [NDEWITT.1SW/reverse, NDEWITT.2N-2]]}
  DEW1: {name: De Witt main, runs: [[NDEWITT.2N-1, SDEWITT.2S-1]]}
  DEW2: {name: De Witt siding, runs: [[NDEWITT.2N-2, SDEWITT.2S-2]]}
  SDEWITT.1T: {runs: [[SDEWITT.2S-1, SDEWITT.1SW/normal], [SDEWITT.2S-2, SDEWITT.1SW/reverse], [SDEWITT.1SW/points, SDEWITT.2N]]}
  S44: {runs: [[SDEWITT.2N, J480]]}
  S48: {runs: [[J480, J515]]}
  S51: {runs: [[J515, NALBERTA.2S]]}
  NALBERTA.1T: {runs: [[NALBERTA.2S, NALBERTA.1SW/points], [NALBERTA.1SW/normal, NALBERTA.2N-1], [NALBERTA.1SW/reverse, NALBERTA.2N-2]]}
  ALB1: {name: Alberta main, runs: [[NALBERTA.2N-1, SALBERTA.2S-1]]}
  ALB2: {name: Alberta siding, runs: [[NALBERTA.2N-2, SALBERTA.2S-2]]}
  SALBERTA.1T: {runs: [[SALBERTA.2S-1, SALBERTA.1SW/normal], [SALBERTA.2S-2, SALBERTA.1SW/reverse], [SALBERTA.1SW/points, SALBERTA.2N]]}
  S58: {runs: [[SALBERTA.2N, J630]]}
  S63: {runs: [[J630, J675]]}
  S67: {runs: [[J675, NSKELTON.2S]]}
  NSKELTON.1T: {runs: [[NSKELTON.2S, NSKELTON.1SW/points], [NSKELTON.1SW/normal, NSKELTON.2N-1], [NSKELTON.1SW/reverse, NSKELTON.2N-2]]}
  SKE1: {name: Skelton main, runs: [[NSKELTON.2N-1, SSKELTON.2S-1]]}
  SKE2: {name: Skelton siding, runs: [[NSKELTON.2N-2, SSKELTON.2S-2]]}
  SSKELTON.1T: {runs: [[SSKELTON.2S-1, SSKELTON.1SW/normal], [SSKELTON.2S-2, SSKELTON.1SW/reverse], [SSKELTON.1SW/points, SSKELTON.2N]]}
  S75: {runs: [[SSKELTON.2N, J800]]}
  S80: {runs: [[J800, NBRACEY.2S]]}
  NBRACEY.1T: {runs: [[NBRACEY.2S, NBRACEY.1SW/points], [NBRACEY.1SW/normal, NBRACEY.2N-1], [NBRACEY.1SW/reverse, NBRACEY.2N-2]]}
  BRA1: {name: Bracey main, runs: [[NBRACEY.2N-1, SBRACEY.2S-1]]}
  BRA2: {name: Bracey siding, runs: [[NBRACEY.2N-2, SBRACEY.2S-2]]}
  SBRACEY.1T: {runs: [[SBRACEY.2S-1, SBRACEY.1SW/normal], [SBRACEY.2S-2, SBRACEY.1SW/reverse], [SBRACEY.1SW/points, SBRACEY.2N]]}
  S88: {runs: [[SBRACEY.2N, J922]]}
  S92: {runs: [[J922, NNORLINA.2S]]}
  NNORLINA.1T: {runs: [[NNORLINA.2S, NNORLINA.1SW/points], [NNORLINA.1SW/normal, NNORLINA.2N-1], [NNORLINA.1SW/reverse, NNORLINA.2N-2]]}
  NOR1: {name: Norlina main, runs: [[NNORLINA.2N-1, SNORLINA.2S-1]]}
  NOR2: {name: Norlina siding, runs: [[NNORLINA.2N-2, SNORLINA.2S-2]]}
  SNORLINA.1T: {runs: [[SNORLINA.2S-1, SNORLINA.1SW/normal], [SNORLINA.2S-2, SNORLINA.1SW/reverse], [SNORLINA.1SW/points, SNORLINA.2N]]}
  S100: {runs: [[SNORLINA.2N, J1038]]}
  S103: {runs: [[J1038, NGREYSTONE.2S]]}
  NGREYSTONE.1T: {runs: [[NGREYSTONE.2S, NGREYSTONE.1SW/points], [NGREYSTONE.1SW/normal, NGREYSTONE.2N-1], [NGREYSTONE.1SW/reverse, NGREYSTONE.2N-2]]}
  GRE1: {name: Greystone main, runs: [[NGREYSTONE.2N-1, SGREYSTONE.2S-1]]}
  GRE2: {name: Greystone siding, runs: [[NGREYSTONE.2N-2, SGREYSTONE.2S-2]]}
  SGREYSTONE.1T: {runs: [[SGREYSTONE.2S-1, SGREYSTONE.1SW/normal], [SGREYSTONE.2S-2, SGREYSTONE.1SW/reverse], [SGREYSTONE.1SW/points, SGREYSTONE.2N]]}
  S111: {runs: [[SGREYSTONE.2N, J1160]]}
  S116: {runs: [[J1160, NKITTRELL.2S]]}
  NKITTRELL.1T: {runs: [[NKITTRELL.2S, NKITTRELL.1SW/points], [NKITTRELL.1SW/normal, NKITTRELL.2N-1], [NKITTRELL.1SW/reverse, NKITTRELL.2N-2]]}
  KIT1: {name: Kittrell main, runs: [[NKITTRELL.2N-1, SKITTRELL.2S-1]]}
  KIT2: {name: Kittrell siding, runs: [[NKITTRELL.2N-2, SKITTRELL.2S-2]]}
  SKITTRELL.1T: {runs: [[SKITTRELL.2S-1, SKITTRELL.1SW/normal], [SKITTRELL.2S-2, SKITTRELL.1SW/reverse], [SKITTRELL.1SW/points, SKITTRELL.2N]]}
  S124: {runs: [[SKITTRELL.2N, J1292]]}
  S129: {runs: [[J1292, NYOUNGSVILLE.2S]]}
  NYOUNGSVILLE.1T: {runs: [[NYOUNGSVILLE.2S, NYOUNGSVILLE.1SW/points], [NYOUNGSVILLE.1SW/normal, NYOUNGSVILLE.2N-1], [NYOUNGSVILLE.1SW/reverse, NYOUNGSVILLE.2N-2]]}
  YOU1: {name: Youngsville main, runs: [[NYOUNGSVILLE.2N-1, SYOUNGSVILLE.2S-1]]}
  YOU2: {name: Youngsville siding, runs: [[NYOUNGSVILLE.2N-2, SYOUNGSVILLE.2S-2]]}
  SYOUNGSVILLE.1T: {runs: [[SYOUNGSVILLE.2S-1, SYOUNGSVILLE.1SW/normal], [SYOUNGSVILLE.2S-2, SYOUNGSVILLE.1SW/reverse], [SYOUNGSVILLE.1SW/points, SYOUNGSVILLE.2N]]}
  S137: {runs: [[SYOUNGSVILLE.2N, J1415]]}
  S141: {runs: [[J1415, NNEUSE.2S]]}
  NNEUSE.1T: {runs: [[NNEUSE.2S, NNEUSE.1SW/points], [NNEUSE.1SW/normal, NNEUSE.2N-1], [NNEUSE.1SW/reverse, NNEUSE.2N-2]]}
  NEU1: {name: Neuse main, runs: [[NNEUSE.2N-1, SNEUSE.2S-1]]}
  NEU2: {name: Neuse siding, runs: [[NNEUSE.2N-2, SNEUSE.2S-2]]}
  SNEUSE.1T: {runs: [[SNEUSE.2S-1, SNEUSE.1SW/normal], [SNEUSE.2S-2, SNEUSE.1SW/reverse], [SNEUSE.1SW/points, SNEUSE.2N]]}
  S149: {runs: [[SNEUSE.2N, J1528]]}
  S152: {runs: [[J1528, RALEIGH.2S]]}
  RGH1: {name: Raleigh platform 1, reserved: passenger, runs: [[RALEIGH.2N-1, RGH1-end]]}
  RGH2: {name: Raleigh platform 2, reserved: passenger, runs: [[RALEIGH.2N-2, RGH2-end]]}
  FET1: {name: Freight lead to Fetner, reserved: freight, runs: [[RALEIGH.2N-3, FET1-end]]}
  FET2: {name: Freight lead from Fetner, reserved: freight, runs: [[RALEIGH.2N-4, FET2-end]]}
  RALEIGH.1T:
    runs:
      - [RALEIGH.1SW/normal, RALEIGH.2N-1]
      - [RALEIGH.3SW/normal, RALEIGH.2N-2]
      - [RALEIGH.5SW/normal, RALEIGH.2N-3]
      - [RALEIGH.5SW/reverse, RALEIGH.2N-4]
      - [RALEIGH.1SW/reverse, RALEIGH.3SW/points]
      - [RALEIGH.3SW/reverse, RALEIGH.5SW/points]
      - [RALEIGH.2S, RALEIGH.1SW/points]

landmarks:
  - {kind: station, name: Richmond, milepost: 1.25, tracks: [RVM1, RVM2], dwellS: 60, at: [4.6, -1]}
  - {kind: station, name: Petersburg, milepost: 24, tracks: [S22], dwellS: 60, at: [90.5, -1]}
  - {kind: station, name: Henderson, milepost: 113.8, tracks: [S111], dwellS: 60, at: [342.5, -1]}
  - {kind: station, name: Raleigh, milepost: 157, tracks: [RGH1, RGH2], dwellS: 180, at: [470, -1]}

speeds:
  - {name: Richmond, from: 0, to: 5, mph: {passenger: 45, freight: 30}}
  - {name: Richmond to Burgess, from: 5, to: 29, mph: {passenger: 79, freight: 50}}
  - {name: Henderson, from: 111.5, to: 116, mph: {passenger: 60, freight: 40}}
  - {name: Wake Forest, from: 140, to: 153, mph: {passenger: 79, freight: 50}}
  - {name: Raleigh, from: 153, to: 158.2, mph: {passenger: 45, freight: 30}}
