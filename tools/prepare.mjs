// npm runs `prepare` on many occasions. This builds only when npm is about to pack or link the checkout.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { markInstalled, ROOT } from './setup.mjs';

/** What the outer npm was told, and an install in this folder must not inherit. */
const OUTER_SETTINGS =
  /^npm_(package_|config_(global|location|prefix|dry_run|json|omit|allow_scripts|package_lock_only)$)/i;

const { env } = process;
const isOn = (setting) => env[`npm_config_${setting}`] === 'true';
// To install from git, npm runs a second npm in a temporary clone, and then packs the clone.
const inGitClone = env._PACOTE_NO_PREPARE_ !== undefined;
const isOwnInstall = env.npm_package_resolved === undefined && ['ci', 'install'].includes(env.npm_command);

/**
 * Under `-g` that second npm installs nothing: it links the clone, soon to be deleted, in the place where the
 * package is about to be unpacked. Nothing else lies there yet, because npm unpacks a package that has
 * `bundleDependencies` before its dependencies, which is why package.json names one.
 */
function undoGlobalLink() {
  const lib = process.platform === 'win32' ? '' : 'lib';
  const place = join(env.npm_config_global_prefix, lib, 'node_modules', env.npm_package_name);
  if (!lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (realpathSync(place) !== realpathSync(ROOT)) return;
  unlinkSync(place);
  mkdirSync(place);
}

function buildForPackage() {
  const { status } = spawnSync(process.execPath, [join(ROOT, 'tools', 'build.mjs')], {
    env: Object.fromEntries(Object.entries(env).filter(([name]) => !OUTER_SETTINGS.test(name))),
    // Standard output is for the answer of `npm pack`.
    stdio: ['ignore', process.stderr, process.stderr],
  });
  process.exitCode = status ?? 1;
}

if (isOwnInstall) {
  const followsLock = (env.npm_command === 'ci' || inGitClone) && !isOn('dry_run');
  if (followsLock && existsSync(join(ROOT, 'node_modules', 'nx'))) markInstalled();
} else if (inGitClone) {
  undoGlobalLink();
} else {
  // `npx highball` links the checkout each time, and npm 10 prepares a package in spite of --ignore-scripts.
  const runsBuilt = env.npm_command === 'exec' && existsSync(join(ROOT, 'dist', 'cli', 'main.js'));
  if (!runsBuilt && !isOn('ignore_scripts')) buildForPackage();
}
