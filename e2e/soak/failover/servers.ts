// The tests' own starters, bundled so that the soak can load them.
export { cleanUp } from '../../../tools/testing/src/highball';
export { freePorts } from '../../../tools/testing/src/ports';
export { startPostgres } from '../../../tools/testing/src/postgres';
export { startRedis } from '../../../tools/testing/src/redis';
