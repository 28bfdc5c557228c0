export { checkCommand, type CommandFault } from './command-check';
export * from './declared';
export * from './graph';
export * from './lookup';
export type * from './model';
export { readTerritory, UnsoundTerritory } from './read';
export { territoryJsonSchema } from './schema';
export * from './tables';
export * from './units';
