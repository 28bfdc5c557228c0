# One midday freight each way, of our own making. Each is due out as the zone empties off-peak.
format: 1
trains:
  - {train: WPBU-1, kind: local, days: [weekdays], entry: YARD, exit: ROB, departs: "11:24"}
  - {train: WPBU-2, kind: local, days: [weekdays], entry: ROB, exit: YARD, departs: "13:24"}
