export * from './ports';
export * from './redis';
export * from './territories';
export * from './highball';
