// Bundles the load benchmark's processes into dist/bench/load, and runs one of its two commands.
import { build } from 'esbuild';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

const [command] = process.argv.splice(2, 1);
const outdir = 'dist/bench/load';
await build({
  entryPoints: [command, 'driver', 'consoles', 'baseline'].map((name) => `tools/bench/src/load/${name}.ts`),
  outdir,
  bundle: true,
  packages: 'external',
  platform: 'node',
  logLevel: 'warning',
});
createRequire(import.meta.url)(resolve(outdir, `${command}.js`));
