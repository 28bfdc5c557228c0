export * from './distances';
export * from './double-track';
export * from './predict';
export { sidingsOf, type Siding } from './sidings';
export * from './single-track';
export * from './windows';
export * from './entrances';
