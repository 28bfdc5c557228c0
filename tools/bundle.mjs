// Bundles the CLI, and with it the office and the wayside, into dist/cli.
import { transformFile } from '@swc/core';
import { build } from 'esbuild';

// NestJS injects by parameter type, and esbuild does not emit that metadata.
const decoratorMetadata = {
  name: 'decorator-metadata',
  setup(bundler) {
    bundler.onLoad({ filter: /apps[\\/]office[\\/].*\.ts$/ }, async ({ path }) => {
      const { code } = await transformFile(path, {
        swcrc: false,
        sourceMaps: 'inline',
        jsc: {
          target: 'es2023',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true },
        },
      });
      return { contents: code, loader: 'js' };
    });
  },
};

await build({
  entryPoints: { main: 'apps/cli/src/main.ts', worker: 'apps/cli/src/verify/worker.ts' },
  outdir: 'dist/cli',
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
  sourcemap: true,
  plugins: [decoratorMetadata],
  logLevel: 'warning',
});
