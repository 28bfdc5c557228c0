export { serveCodeLine, type CodeLineServer, type ServeOptions } from './field/serve';
export type { Station } from './field/unit';
export type { Relay } from './modbus/server';
export { answerNames } from './map/answers';
export { pointMap, type Point } from './map/point-map';
export { CodeLine, type CodeLineOptions } from './office/code-line';
export type { SendResult } from './office/outbox';
