# The through trains of the report's Tables C-2, C-3 and C-5, with its speeds and stops. RECONSTRUCTED: the report
# prints no timetable, so every time is ours. Each passenger train is allowed the average trip time of Table C-2,
# and the intermodal trains are spread evenly over the day. The local freights are left out.
format: 1
trains:
  - {train: NC07, class: passenger, kind: express, entry: RVM1, exit: RGH1, departs: "09:30", arrives: "11:28", maxMph: 110,
     stops: [{station: Petersburg, arrives: "09:51", departs: "09:52"}, {station: Henderson, arrives: "10:48", departs: "10:49"}, {station: Raleigh, arrives: "11:28"}]}
  - {train: NC11, class: passenger, kind: express, entry: RVM1, exit: RGH1, departs: "12:30", arrives: "14:28", maxMph: 110,
     stops: [{station: Petersburg, arrives: "12:51", departs: "12:52"}, {station: Raleigh, arrives: "14:28"}]}
  - {train: NC15, class: passenger, kind: express, entry: RVM1, exit: RGH1, departs: "16:00", arrives: "17:58", maxMph: 110,
     stops: [{station: Petersburg, arrives: "16:21", departs: "16:22"}, {station: Henderson, arrives: "17:18", departs: "17:19"}, {station: Raleigh, arrives: "17:58"}]}
  - {train: NC17, class: passenger, kind: express, entry: RVM1, exit: RGH1, departs: "18:30", arrives: "20:28", maxMph: 110,
     stops: [{station: Petersburg, arrives: "18:51", departs: "18:52"}, {station: Raleigh, arrives: "20:28"}]}
  - {train: STAR79, class: passenger, kind: long-distance, entry: RVM1, exit: RGH1, departs: "20:30", arrives: "22:43", maxMph: 90, lengthFt: 1300,
     stops: [{station: Petersburg, arrives: "20:51", departs: "20:52"}, {station: Raleigh, arrives: "22:43"}]}

  - {train: STAR80, class: passenger, kind: long-distance, entry: RGH2, exit: RVM2, departs: "05:30", arrives: "07:43", maxMph: 90, lengthFt: 1300,
     stops: [{station: Petersburg, arrives: "07:07", departs: "07:08"}, {station: Richmond, arrives: "07:43"}]}
  - {train: NC02, class: passenger, kind: express, entry: RGH2, exit: RVM2, departs: "08:50", arrives: "10:48", maxMph: 110,
     stops: [{station: Petersburg, arrives: "10:16", departs: "10:17"}, {station: Richmond, arrives: "10:48"}]}
  - {train: NC06, class: passenger, kind: express, entry: RGH2, exit: RVM2, departs: "12:00", arrives: "13:58", maxMph: 110,
     stops: [{station: Henderson, arrives: "12:35", departs: "12:36"}, {station: Petersburg, arrives: "13:28", departs: "13:29"}, {station: Richmond, arrives: "13:58"}]}
  - {train: NC10, class: passenger, kind: express, entry: RGH2, exit: RVM2, departs: "15:45", arrives: "17:43", maxMph: 110,
     stops: [{station: Petersburg, arrives: "17:11", departs: "17:12"}, {station: Richmond, arrives: "17:43"}]}
  - {train: NC14, class: passenger, kind: express, entry: RGH2, exit: RVM2, departs: "18:15", arrives: "20:13", maxMph: 110,
     stops: [{station: Henderson, arrives: "18:50", departs: "18:51"}, {station: Petersburg, arrives: "19:43", departs: "19:44"}, {station: Richmond, arrives: "20:13"}]}

  - {train: CSX1, class: freight, kind: intermodal, entry: ACCA1, exit: FET1, departs: "01:00", maxMph: 60}
  - {train: CSX3, class: freight, kind: intermodal, entry: ACCA1, exit: FET1, departs: "07:00", maxMph: 60}
  - {train: CSX5, class: freight, kind: intermodal, entry: ACCA1, exit: FET1, departs: "13:00", maxMph: 60}
  - {train: CSX7, class: freight, kind: intermodal, entry: ACCA1, exit: FET1, departs: "19:00", maxMph: 60}
  - {train: ACHA, class: freight, kind: merchandise, entry: ACCA1, exit: FET1, departs: "10:00", maxMph: 60}
  - {train: CSX2, class: freight, kind: intermodal, entry: FET2, exit: ACCA2, departs: "04:00", maxMph: 60}
  - {train: CSX4, class: freight, kind: intermodal, entry: FET2, exit: ACCA2, departs: "10:00", maxMph: 60}
  - {train: CSX6, class: freight, kind: intermodal, entry: FET2, exit: ACCA2, departs: "16:00", maxMph: 60}
  - {train: CSX8, class: freight, kind: intermodal, entry: FET2, exit: ACCA2, departs: "22:00", maxMph: 60}
  - {train: HAAC, class: freight, kind: merchandise, entry: FET2, exit: ACCA2, departs: "00:45", maxMph: 60}
