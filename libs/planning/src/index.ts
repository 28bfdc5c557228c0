export type * from './simulate/result';
export * from './running';
