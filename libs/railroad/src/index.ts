export * from './fault';
export { LosslessNetwork, type Network } from './network';
export { ScenarioPlayer, playScenario, type ScenarioResult } from './player';
export { Railroad, type RailroadOptions, type SavedRailroad } from './railroad';
export * from './scenario';
export { readDemo, Traffic, type DemoPlan } from './traffic';
export { Tracer, type TraceEvent } from './trace';
export { tracksUnder, type Placement, type Train, type TrainStatus } from './train';
export { TICK_MS, World, type WorldState } from './world';
