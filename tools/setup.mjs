// Set-up that `npm start`, `npm test` and `npm run build` share. It needs nothing but Node.
import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, openSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

const env = {
  ...process.env,
  PATH: `${join(ROOT, 'node_modules', '.bin')}${delimiter}${process.env.PATH}`,
  NG_CLI_ANALYTICS: 'false',
  DEBIAN_FRONTEND: 'noninteractive',
};

/** True if the command succeeded. */
export function attempt(command, args, extraEnv = {}) {
  const options = { cwd: ROOT, env: { ...env, ...extraEnv }, stdio: ['ignore', 'inherit', 'inherit'] };
  return spawnSync(command, args, { ...options, shell: process.platform === 'win32' }).status === 0;
}

/** As `attempt`, on whatever time the processors have to spare. Its output waits in `logFile` until it is awaited. */
export function attemptAside(command, args, logFile) {
  const log = openSync(logFile, 'w');
  const options = { cwd: ROOT, env, stdio: ['ignore', log, log], shell: process.platform === 'win32' };
  const child = spawn(command, args, options);
  if (child.pid !== undefined) setPriority(child.pid, constants.priority.PRIORITY_LOW);
  const exited = once(child, 'exit');
  return async () => {
    const [status] = await exited;
    const output = readFileSync(logFile, 'utf8');
    process.stdout.write(output);
    return { passed: status === 0, output };
  };
}

export function run(command, args) {
  if (attempt(command, args)) return;
  console.error(`\n"${[command, ...args].join(' ')}" failed.`);
  process.exit(1);
}

const STAMP_FILE = join(ROOT, 'node_modules', '.highball-lock');
const lockStamp = () =>
  createHash('sha256')
    .update(readFileSync(join(ROOT, 'package-lock.json')))
    .digest('hex');

/** Notes that node_modules holds what the lock file lists. */
export function markInstalled() {
  writeFileSync(STAMP_FILE, lockStamp());
}

export function installPackages() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`Highball needs Node 20.19 or later, and this is ${process.versions.node}.`);
    process.exit(1);
  }
  if (existsSync(STAMP_FILE) && readFileSync(STAMP_FILE, 'utf8') === lockStamp()) return;
  console.log('Installing packages...');
  run('npm', ['ci', '--include=dev', '--no-audit', '--loglevel=error']);
  markInstalled();
}

export function build() {
  console.log('Building...');
  run('nx', ['run-many', '--targets=build', '--output-style=static']);
}

const onPath = (program) =>
  process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, program)));

/** The real parts that the tests start. */
export function installTestTools() {
  const chromium = process.env.CHROMIUM || ['chromium', 'chromium-browser', 'google-chrome'].some(onPath);
  const pymodbus =
    spawnSync('/usr/bin/python3', ['-c', 'import pymodbus.server, serial_asyncio']).status === 0;
  const versions = existsSync('/usr/lib/postgresql') ? readdirSync('/usr/lib/postgresql') : [];
  const postgres =
    onPath('initdb') || versions.some((version) => existsSync(`/usr/lib/postgresql/${version}/bin/postgres`));
  const missing = [
    ...['redis-server', 'mbpoll'].filter((name) => !onPath(name)),
    ...(postgres ? [] : ['postgresql']),
    ...(chromium ? [] : ['chromium']),
    ...(pymodbus ? [] : ['python3-pymodbus', 'python3-serial-asyncio']),
  ];
  if (missing.length === 0) return;

  const asRoot = process.getuid?.() === 0 ? [] : ['sudo', '--non-interactive'];
  const apt = (...args) => {
    const [command, ...rest] = [...asRoot, 'apt-get', '-o', 'DPkg::Lock::Timeout=400', '-qq', ...args];
    return attempt(command, rest);
  };
  if (onPath('apt-get')) {
    console.log(`Installing ${missing.join(', ')}...`);
    // One broken source fails the update, and the install may work all the same.
    apt('update');
    if (apt('install', '--yes', '--no-install-recommends', ...missing)) return;
  }
  console.error(
    `The tests need ${missing.join(', ')}. Install with:\n\n  sudo apt-get install ${missing.join(' ')}\n`,
  );
  process.exit(1);
}
