export type { ShownDirective } from './directives/directive-looks';
export { Legend } from './legend/legend';
export { describeObject, describeStatus, troublesOf } from './looks/describe';
export { restrictedTracks } from './looks/restriction';
export { countdown } from './looks/signal-look';
export type { Mark, Marks, Statuses } from './looks/statuses';
export { TrackDiagram, type Pick } from './view/track-diagram';
export { sameJson, type Custody, type Overlay, type ShownTrain } from './looks/overlay';
