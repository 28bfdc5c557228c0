export { consistOf, Itineraries } from './itinerary';
export type { Hold } from './progress';
export { Router, START_LEAD_MS, type Desk, type RoutedTrain } from './router';
export { berthOn, milepostOf } from './step';
export { LiveRouter, type Decision } from './live-router';
export { hasPassed } from './survey';
