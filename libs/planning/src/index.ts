export type * from './simulate/result';
export * from './running';
export * from './report';
export * from './stringline';
export * from './routing';
export * from './advice';
