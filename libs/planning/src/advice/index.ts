export * from './distances';
export * from './double-track';
export {
  FORECAST_MS,
  forecast,
  forecasting,
  type PredictedPath,
  type Prediction,
  type Situation,
} from './forecast';
export {
  ADVICE_MS,
  adviseFreights,
  advisingFreights,
  TRIPS_AHEAD_MS,
  type AdviceSituation,
} from './freights';
export { sidingsOf, type Siding } from './sidings';
export * from './single-track';
export * from './windows';
export * from './entrances';
