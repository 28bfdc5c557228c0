// `npm start [-- FLAGS]`: sets up, then becomes `highball demo`, so that signals reach the demo itself.
import { build, installPackages } from './setup.mjs';

installPackages();
build();
process.chdir(process.env.INIT_CWD ?? '.');
process.argv.splice(2, 0, 'demo');
await import('../bin/highball.js');
