export type { Span } from './days';
export { loadGtfs } from './gtfs/load';
export { loadOwnTimetable, loadSchedule } from './schedule-files';
