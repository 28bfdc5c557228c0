export { checkCommand, type CommandFault } from './command-check';
export * from './graph';
export * from './lookup';
export type * from './model';
export { readTerritory } from './read';
export { territoryJsonSchema } from './schema';
export * from './tables';
export * from './units';
