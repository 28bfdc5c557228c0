export { isCutIn } from './cab/cab';
export * from './fault';
export { placesUnder } from './motion';
export { ScenarioPlayer, playScenario, type ScenarioResult } from './player';
export { Railroad, type RailroadOptions, type SavedRailroad, type Stage } from './railroad';
export * from './scenario';
export { readDemo, Traffic, type DemoPlan } from './traffic';
export { Tracer, type TraceEvent } from './trace';
export {
  headMilepost,
  headSegment,
  placementFault,
  spanOn,
  standingTrain,
  tailFt,
  tracksUnder,
  turnAround,
  type Placement,
  type Running,
  type StationStop,
  type Train,
  type TrainStatus,
} from './train';
export { onwardFrom } from './way';
export { DARK, TICK_MS, World, type WorldState } from './world';
export { Random } from './random';
export { isCut } from './network';
export { protectionAgainst } from './protected-track';
