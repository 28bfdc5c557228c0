export * from './course';
export * from './limits';
export * from './run';
export * from './ways';
