// Builds what the load benchmark needs, and runs one of its two commands.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

const [command] = process.argv.splice(2, 1);
const given = (pattern) => process.argv.slice(2).some((word) => pattern.test(word));

// Only Chromium's row needs the console, whose build is slow. Standard output is kept for the results.
const allRows = command === 'bench' && !given(/^(--only|--help|-h)/);
const whole = allRows || !existsSync('node_modules') || (given(/paint/) && !existsSync('dist/console'));
const { status } = spawnSync(process.execPath, [`tools/${whole ? 'build' : 'bundle'}.mjs`], {
  stdio: ['ignore', process.stderr, process.stderr],
});
if (status !== 0) process.exit(1);

const { build, stop } = await import('esbuild');
const outdir = 'dist/bench/load';
await build({
  entryPoints: [command, 'driver', 'consoles', 'baseline'].map((name) => `tools/bench/src/load/${name}.ts`),
  outdir,
  bundle: true,
  packages: 'external',
  platform: 'node',
  logLevel: 'warning',
});
await stop();
createRequire(import.meta.url)(resolve(outdir, `${command}.js`));
