export { startField, type Field, type FieldOptions } from './field';
