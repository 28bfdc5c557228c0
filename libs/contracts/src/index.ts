export * from './api';
export * from './clock';
export * from './commands';
export * from './events';
export * from './field';
export * from './objects';
export * from './refusals';
export * from './vocabulary';
