export { simulate, type SimulationOptions } from './simulation';
