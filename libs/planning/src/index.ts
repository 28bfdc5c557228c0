export {};
export type * from './simulate/result';
