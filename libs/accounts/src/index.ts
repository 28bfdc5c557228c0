export { createWebServer, type TlsFiles, type WebServer } from './certificate';
export { checkName, checkPassword, USER_NAME } from './checks';
export { isFromAnotherOrigin } from './origin';
export { hashPassword, passwordFits } from './passwords';
export { Throttle, Throttled } from './throttle';
