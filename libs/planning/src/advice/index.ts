export * from './distances';
export * from './double-track';
export * from './forecast';
export { sidingsOf, type Siding } from './sidings';
export * from './single-track';
export * from './windows';
export * from './entrances';
