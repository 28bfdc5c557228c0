# What `highball demo` adds to the territory. Its trains are those of timetable.yaml.
format: 1
startsAt: 2026-06-01T11:58   # NC06 is about to leave Raleigh, and will meet NC11
