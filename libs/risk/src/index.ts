export { assess, type Assessment, type SegmentRisk } from './assess';
export { GIVEN, type Corridor, type Given } from './model';
export { readSegmentTable } from './read-table';
export { corridorOf } from './from-territory';
export { riskPage } from './page';
export { CLOSE_WARNING, describeFactors, RANKING, scientific } from './ranking';
export { JournalVisits, MAX_SIMULATION_BYTES, readSimulation, type Movements } from './visits';
