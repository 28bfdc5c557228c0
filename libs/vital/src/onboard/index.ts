export { OVERRIDE_AFTER_S } from './acses';
export { enforcedAt, overspeedAt } from './brake';
export { STANDING_AT_FT } from './curve';
export type { CabInputs, Fit, Unit } from './state';
export { seal } from './transponder';
export type { Broadcast, CivilLimit, Message, Reading, SignalAhead, TransponderSet } from './transponder';
export { changeEnds, cutOut, newUnit, OVERSPEED_MPH, scanUnit, stateOfUnit } from './unit';
