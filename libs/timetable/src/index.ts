export type { Span } from './days';
export { loadGtfs } from './gtfs/load';
export { NoServiceError } from './gtfs/calendar';
export { demoTrips, loadOwnTimetable, loadSchedule } from './schedule-files';
