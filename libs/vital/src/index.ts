export { Controller, type SavedController } from './controller';
export type { Envelope } from './link';
export { restartedState, settledState } from './start';
export type * from './state';
export { explain, type Explanation } from './explain';
export { indicate } from './indications';
export { reportsOf } from './report';
export { step } from './step';
export { TIMER } from './site';
