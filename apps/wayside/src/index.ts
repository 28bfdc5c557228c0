export { startField, type Field, type FieldOptions } from './field';
export { PanelAccounts } from './panel/accounts';
export type { PanelOptions } from './panel/server';
export { startController, type ControllerOptions } from './separate/controller-process';
export { newSettingsText, readSettings, showAddress, type Settings } from './separate/settings';
export { startTrack, type TrackOptions } from './separate/track-process';
