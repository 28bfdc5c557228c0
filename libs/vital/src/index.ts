export { Controller, type SavedController } from './controller';
export type { Envelope } from './link';
export { restartedState, settledState } from './start';
export type * from './state';
export { indicate } from './indications';
export { reportOf } from './report';
export { step } from './step';
