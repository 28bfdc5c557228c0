export type * from './bus';
export { LocalBus } from './local-bus';
export { RedisBus, type RedisBusOptions } from './redis-bus';
export { parseRedisUrl } from './redis-url';
