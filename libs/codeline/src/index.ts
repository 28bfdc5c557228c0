export { serveCodeLine, type CodeLineServer, type ServeOptions } from './field/serve';
export type { LocalStation, Station } from './field/unit';
export type { Relay } from './modbus/server';
export { answerNames } from './map/answers';
export { chartsOf, type Chart } from './map/chart';
export { pointMap, type Point } from './map/point-map';
export { CodeLine, type CodeLineOptions } from './office/code-line';
export type { SendResult } from './office/outbox';
