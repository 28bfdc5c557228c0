export * from './ports';
export * from './territories';
