export { startField, type Field, type FieldOptions } from './field';
export { startController, type ControllerOptions } from './separate/controller-process';
export { newSettingsText, readSettings, showAddress, type Settings } from './separate/settings';
export { startTrack, type TrackOptions } from './separate/track-process';
