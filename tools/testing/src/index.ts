export * from './ports';
export * from './redis';
export * from './territories';
export * from './highball';
export * from './block-line';
export * from './passing-siding';
export * from './long';
