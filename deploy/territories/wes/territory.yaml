# yaml-language-server: $schema=../../territory.schema.json
#
# TriMet's Westside Express Service, after its presentation on Enhanced Automatic Train Control. SCHEMATIC.
#
# From the report: 14.3 miles and five stations, on single and double track shared with Portland & Western freight;
# 60 and 40 mph; the code chart; the approval for 5 in of cant deficiency; the codes on curves C-36, C-33 and C-751.
#
# Our reconstruction, since the report has no track chart: the layout, every milepost and name of a control point,
# the crossings, grades, turnout speeds and braking rates, where the time code change points are, and each curve's
# place, degree and superelevation, which are chosen to give the report's codes.
#
# (east)                                                                                              (west)
# BTC --2W-1>--1SW--<2E-- S1 S2 | S3 S4 --2W>--1SW--<2E-1-- M1A M1B --2W-1>--1SW--<2E-- S5 S6 | S7 S8 | S9 S10 --2W>--1SW--<2E-1-- WIL
# FRE --2W-2>--'                                '---<2E-2-- M2A M2B --2W-2>--'                                         '---<2E-2-- FRW
#            LOMBARD                         GREENBURG                     BONITA                                   BOECKMAN

format: 1
id: wes
name: TriMet WES (schematic)
timeZone: America/Los_Angeles
milepostsIncrease: west
commingled: true

trains:
  passenger: {lengthFt: 170, maxMph: 60, approachMph: 40, restrictedMph: 10, accelerationMphPerS: 1.5, brakeMphPerS: 2}
  freight: {lengthFt: 900, maxMph: 40, approachMph: 30, restrictedMph: 10}

controlPoints:
  LOMBARD: {name: Lombard, milepost: 0.6, portOffset: 0}
  GREENBURG: {name: Greenburg, milepost: 4.2, portOffset: 1}
  BONITA: {name: Bonita, milepost: 6.4, portOffset: 2}
  BOECKMAN: {name: Boeckman, milepost: 13.7, portOffset: 3}

edges:
  BTC-end: {milepost: 0, at: [0, 0], toward: Beaverton}
  FRE-end: {milepost: 0, at: [0, 2], toward: Hillsboro}
  WIL-end: {milepost: 14.3, at: [112, 0], toward: Wilsonville}
  FRW-end: {milepost: 14.3, at: [112, 2], toward: Salem}

joints:
  J14: {milepost: 1.4, at: [17.5, 0]}
  J24: {milepost: 2.4, at: [23, 0]}
  J34: {milepost: 3.4, at: [28.2, 0]}
  J53-1: {milepost: 5.3, at: [47, 0]}
  J53-2: {milepost: 5.3, at: [47, 2]}
  J74: {milepost: 7.4, at: [64, 0]}
  J89: {milepost: 8.9, at: [72, 0]}
  J98: {milepost: 9.8, at: [78, 0]}
  J114: {milepost: 11.4, at: [86, 0]}
  J126: {milepost: 12.6, at: [93, 0]}

signals:
  LOMBARD.2W-1: {governs: west, milepost: 0.54, at: [7, 0]}
  LOMBARD.2W-2: {governs: west, milepost: 0.54, at: [7, 2]}
  LOMBARD.2E: {governs: east, milepost: 0.66, at: [12, 0]}
  24W: {governs: west, joint: J24, automatic: true}
  24E: {governs: east, joint: J24, automatic: true}
  GREENBURG.2W: {governs: west, milepost: 4.14, at: [36, 0]}
  GREENBURG.2E-1: {governs: east, milepost: 4.26, at: [41, 0]}
  GREENBURG.2E-2: {governs: east, milepost: 4.26, at: [41, 2]}
  BONITA.2W-1: {governs: west, milepost: 6.34, at: [53, 0]}
  BONITA.2W-2: {governs: west, milepost: 6.34, at: [53, 2]}
  BONITA.2E: {governs: east, milepost: 6.46, at: [58, 0]}
  89W: {governs: west, joint: J89, automatic: true}
  89E: {governs: east, joint: J89, automatic: true}
  114W: {governs: west, joint: J114, automatic: true}
  114E: {governs: east, joint: J114, automatic: true}
  BOECKMAN.2W: {governs: west, milepost: 13.64, at: [100, 0]}
  BOECKMAN.2E-1: {governs: east, milepost: 13.76, at: [105, 0]}
  BOECKMAN.2E-2: {governs: east, milepost: 13.76, at: [105, 2]}

switches:
  LOMBARD.1SW: {milepost: 0.6, at: [10, 0], divergingMph: 15}
  GREENBURG.1SW: {milepost: 4.2, at: [38, 0], divergingMph: 40}
  BONITA.1SW: {milepost: 6.4, at: [56, 0], divergingMph: 40}
  BOECKMAN.1SW: {milepost: 13.7, at: [102, 0], divergingMph: 15}

# Each run lists places from east to west. Every track is a block with a cab code of its own.
tracks:
  BTC: {name: Beaverton platform, reserved: passenger, runs: [[BTC-end, LOMBARD.2W-1]]}
  FRE: {name: Freight lead east, reserved: freight, runs: [[FRE-end, LOMBARD.2W-2]]}
  LOMBARD.1T: {runs: [[LOMBARD.2W-1, LOMBARD.1SW/normal], [LOMBARD.2W-2, LOMBARD.1SW/reverse], [LOMBARD.1SW/points, LOMBARD.2E]]}
  S1: {runs: [[LOMBARD.2E, J14]]}
  S2: {runs: [[J14, J24]]}
  S3: {runs: [[J24, J34]]}
  S4: {runs: [[J34, GREENBURG.2W]]}
  GREENBURG.1T: {runs: [[GREENBURG.2W, GREENBURG.1SW/points], [GREENBURG.1SW/normal, GREENBURG.2E-1], [GREENBURG.1SW/reverse, GREENBURG.2E-2]]}
  M1A: {name: Main 1 at Tigard, runs: [[GREENBURG.2E-1, J53-1]]}
  M1B: {name: Main 1, runs: [[J53-1, BONITA.2W-1]]}
  M2A: {name: Main 2 at Tigard, runs: [[GREENBURG.2E-2, J53-2]]}
  M2B: {name: Main 2, runs: [[J53-2, BONITA.2W-2]]}
  BONITA.1T: {runs: [[BONITA.2W-1, BONITA.1SW/normal], [BONITA.2W-2, BONITA.1SW/reverse], [BONITA.1SW/points, BONITA.2E]]}
  S5: {runs: [[BONITA.2E, J74]]}
  S6: {runs: [[J74, J89]]}
  S7: {runs: [[J89, J98]]}
  S8: {runs: [[J98, J114]]}
  S9: {runs: [[J114, J126]]}
  S10: {runs: [[J126, BOECKMAN.2W]]}
  BOECKMAN.1T: {runs: [[BOECKMAN.2W, BOECKMAN.1SW/points], [BOECKMAN.1SW/normal, BOECKMAN.2E-1], [BOECKMAN.1SW/reverse, BOECKMAN.2E-2]]}
  WIL: {name: Wilsonville platform, reserved: passenger, runs: [[BOECKMAN.2E-1, WIL-end]]}
  FRW: {name: Freight lead west, reserved: freight, runs: [[BOECKMAN.2E-2, FRW-end]]}

landmarks:
  - {kind: station, name: Beaverton, milepost: 0.15, tracks: [BTC], at: [4.6, -1]}
  - {kind: crossing, name: Fifth Street, milepost: 1.45, tracks: [S2], at: [18.3, 0]}
  - {kind: station, name: Hall/Nimbus, milepost: 2.8, tracks: [S3], at: [26.4, -1]}
  - {kind: crossing, name: Scholls Ferry Road, milepost: 3.45, tracks: [S4], at: [29, 0]}
  - {kind: station, name: Tigard, milepost: 4.8, tracks: [M1A, M2A], at: [44.6, 1]}
  - {kind: crossing, name: Hall Boulevard, milepost: 5.35, tracks: [M1B, M2B], at: [48, 1]}
  - {kind: station, name: Tualatin, milepost: 9.2, tracks: [S7], at: [75, -1]}
  - {kind: crossing, name: Teton Avenue, milepost: 9.85, tracks: [S8], at: [79, 0]}
  - {kind: station, name: Wilsonville, milepost: 14.15, tracks: [WIL], at: [109, -1]}

approvedCantDeficiencyIn: {passenger: 5}

speeds:
  - {name: Beaverton street running, from: 0, to: 0.54, mph: 30}
  # The report raises C-751 eastbound only.
  - {name: C-751, from: 1.0, to: 1.3, heading: east, mph: {freight: 30}, curve: {degrees: 5, superelevationIn: 4, cantDeficiencyIn: {passenger: 5}}}
  - {name: C-751, from: 1.0, to: 1.3, heading: west, mph: {freight: 30}, curve: {degrees: 5, superelevationIn: 4}}
  - {name: C-33, from: 6.8, to: 7.2, mph: {freight: 30}, curve: {degrees: 3.25, superelevationIn: 3.5, cantDeficiencyIn: {passenger: 5}}}
  - {name: C-36, from: 8.7, to: 8.88, curve: {degrees: 7.5, superelevationIn: 4, cantDeficiencyIn: {passenger: 5}}}
  - {name: Tonquin, from: 11.8, to: 12.3, mph: 55}

grades:
  - {from: 9.8, to: 11.4, percent: 0.8}
  - {from: 11.4, to: 13.6, percent: -0.6}

timeCodeChangePoints:
  - {track: S6, heading: west, delayS: 50}   # C-36 lies at the far end of this block
  - {track: S7, heading: east, delayS: 20}   # and just beyond the end of this one

cabSignals:
  system: e-atc
  # The report's chart, row for row. Commuter cars read `passenger`, and locomotives `freight`.
  chart:
    - {code: "306.43", aspect: EOB Proceed, mode: eob-proceed,
       passenger: {limitMph: 10, targetMph: 0, overspeedMph: 12}, freight: {limitMph: 10, targetMph: 0, overspeedMph: 12}}
    - {code: "306.43", aspect: EOB,
       passenger: {limitMph: end-of-block, targetMph: 0, overspeedMph: 3}, freight: {limitMph: end-of-block, targetMph: 0, overspeedMph: 3}}
    - {code: "306.43", aspect: Restricted, mode: restricted,
       passenger: {limitMph: 10, targetMph: 0, overspeedMph: 12}, freight: {limitMph: 10, targetMph: 0, overspeedMph: 12}}
    - {code: "262.66", aspect: 20/EOB,
       passenger: {limitMph: 20, targetMph: 20, overspeedMph: 22}, freight: {limitMph: end-of-block, targetMph: 0, overspeedMph: 3}}
    - {code: "229.82", aspect: 30/EOB,
       passenger: {limitMph: 30, targetMph: 30, overspeedMph: 32}, freight: {limitMph: end-of-block, targetMph: 0, overspeedMph: 3}}
    - {code: "198.77", aspect: 40/EOB,
       passenger: {limitMph: 40, targetMph: 40, overspeedMph: 42}, freight: {limitMph: end-of-block, targetMph: 0, overspeedMph: 3}}
    - {code: "175.10", aspect: 50/EOB,
       passenger: {limitMph: 50, targetMph: 50, overspeedMph: 52}, freight: {limitMph: end-of-block, targetMph: 0, overspeedMph: 3}}
    - {code: "156.48", aspect: 60/EOB,
       passenger: {limitMph: 60, targetMph: 60, overspeedMph: 62}, freight: {limitMph: end-of-block, targetMph: 0, overspeedMph: 3}}
    - {code: "141.43", aspect: 60/40,
       passenger: {limitMph: 60, targetMph: 60, overspeedMph: 62}, freight: {limitMph: 40, targetMph: 40, overspeedMph: 42}}
    - {code: "129.02", aspect: 60/30,
       passenger: {limitMph: 60, targetMph: 60, overspeedMph: 62}, freight: {limitMph: 30, targetMph: 30, overspeedMph: 32}}
    - {code: "116.74", aspect: 50/30,
       passenger: {limitMph: 50, targetMph: 50, overspeedMph: 52}, freight: {limitMph: 30, targetMph: 30, overspeedMph: 32}}
    - {code: "106.58", aspect: 40/40,
       passenger: {limitMph: 40, targetMph: 40, overspeedMph: 42}, freight: {limitMph: 40, targetMph: 40, overspeedMph: 42}}
    - {code: "96.77", aspect: 40/30,
       passenger: {limitMph: 40, targetMph: 40, overspeedMph: 42}, freight: {limitMph: 30, targetMph: 30, overspeedMph: 32}}
    - {code: "87.55", aspect: 30/30,
       passenger: {limitMph: 30, targetMph: 30, overspeedMph: 32}, freight: {limitMph: 30, targetMph: 30, overspeedMph: 32}}
    - {code: "64.51", aspect: 15/15,
       passenger: {limitMph: 15, targetMph: 15, overspeedMph: 17}, freight: {limitMph: 15, targetMph: 15, overspeedMph: 17}}
    - {code: "79.94", aspect: Yard/FEB, enters: yard,
       passenger: {limitMph: 15, targetMph: 15, overspeedMph: 17}, freight: {limitMph: end-of-block, targetMph: 0, overspeedMph: 3}}
    - {code: "72.82", aspect: Freight Non-Cab, enters: freight-non-cab,
       passenger: {limitMph: 0, targetMph: 0, overspeedMph: 3}, freight: {limitMph: 60, overspeedMph: 62}}
    - {code: none, aspect: No Code,
       passenger: {limitMph: 0, targetMph: 0, overspeedMph: 3}, freight: {limitMph: 0, targetMph: 0, overspeedMph: 3}}
    - {code: none, aspect: No Code Proceed, mode: no-code-proceed,
       passenger: {limitMph: 10, targetMph: 0, overspeedMph: 12}, freight: {limitMph: 10, targetMph: 0, overspeedMph: 12}}
    - {code: none, aspect: Yard, mode: yard,
       passenger: {limitMph: 15, targetMph: 15, overspeedMph: 17}, freight: {limitMph: 0, targetMph: 0, overspeedMph: 3}}
    - {code: none, aspect: Freight Non-Cab, mode: freight-non-cab,
       passenger: {limitMph: 0, targetMph: 0, overspeedMph: 3}, freight: {limitMph: 60, overspeedMph: 62}}
    - {code: invalid, aspect: Invalid Code,
       passenger: {limitMph: 0, targetMph: 0, overspeedMph: 3}, freight: {limitMph: 0, targetMph: 0, overspeedMph: 3}}
