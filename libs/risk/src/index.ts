export { assess, CLOSE_CENTERS_FT, type Assessment, type SegmentRisk } from './assess';
export { GIVEN, type Corridor, type Given } from './model';
export { readSegmentTable } from './read-table';
