// Highball as its users get it: installed by npm, and run far from the checkout.
import { cleanUp, LONG, ROOT, scratchDir, startHighball } from '@highball/testing';
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { Api, eventually, TERRITORY } from './plant';

const INSTALL_MS = 600_000;
const BUILD_MS = 1_800_000;
const SHIPPED =
  /^(package\.json|README\.md|LICENSE|bin\/|deploy\/|dist\/(console|panel)\/|dist\/cli\/[\w-]+\.js$|node_modules\/crc-32\/)/;
const GIT_URL = `git+${pathToFileURL(ROOT).href}`;

// What `npm test` tells its children about this checkout would mislead another npm.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package_|command|config_local_prefix)/.test(name)),
);
const run = async (program: string, cwd: string, ...args: string[]) =>
  (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 1 << 26 })).stdout;
const npm = (cwd: string, ...args: string[]) => run('npm', cwd, ...args, '--prefer-offline', '--no-audit');

async function pack(checkout: string, ...flags: string[]): Promise<string> {
  const folder = scratchDir();
  const [{ filename, files }] = JSON.parse(
    await npm(checkout, 'pack', '--json', '--pack-destination', folder, ...flags),
  );
  const paths: string[] = files.map(({ path }: { path: string }) => path);
  expect(paths.filter((path) => !SHIPPED.test(path) || /\.(map|spec\.ts)$/.test(path))).toEqual([]);
  return join(folder, filename);
}

async function installInProject(source: string): Promise<[bin: string, modules: string]> {
  const project = scratchDir();
  writeFileSync(join(project, 'package.json'), '{}');
  await npm(project, 'install', '--omit=dev', source);
  return [join(project, 'node_modules', '.bin', 'highball'), join(project, 'node_modules')];
}

async function expectPage(url: string): Promise<void> {
  const page = await (await fetch(url)).text();
  const assets = [...page.matchAll(/"([\w-]+\.(?:js|css))"/g)].map(([, name]) => name);
  expect(assets).toContainEqual(expect.stringMatching(/^main-/));
  for (const name of assets) {
    const response = await fetch(new URL(name, url));
    expect(response.headers.get('content-type')).toMatch(/javascript|css/);
    expect(await response.text()).not.toBe('');
  }
}

async function expectToRun(bin: string, modules: string): Promise<void> {
  for (const tool of ['nx', 'esbuild', 'typescript', 'jest', '@angular', '@swc'])
    expect([tool, existsSync(join(modules, tool))]).toEqual([tool, false]);

  const cwd = scratchDir();
  const territories = new Set([TERRITORY, ...readdirSync(join(ROOT, 'deploy', 'territories'))]);
  const demo = await startHighball(['demo', ...territories, '--port', 0], { bin, cwd });
  const [, password, panelUrl] = await eventually(
    async () => /with password (\S+)[^]*panels are at (\S+)/.exec(demo.output()) ?? [],
    (found) => expect(found).toHaveLength(3),
  );
  await expectPage(`${demo.url}/`);
  await expectPage(panelUrl);
  const api = await Api.signIn(demo.url, 'demo', password);
  await api.until({ TK1: {} }, 60_000);
  expect(await demo.stop('SIGTERM')).toBe(0);
  expect(readdirSync(cwd)).toEqual([]);
}

afterEach(cleanUp);

test('the bundles load nothing but Node and the dependencies', () => {
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const folder = join(ROOT, 'dist', 'cli');
  const loaded = readdirSync(folder)
    .filter((file) => file.endsWith('.js'))
    .map((file) => readFileSync(join(folder, file), 'utf8'))
    .flatMap((code) => [...code.matchAll(/\b(?:require|import)\("((?:@[^/"]+\/)?[^/"]+)/g)])
    .map(([, name]) => name);
  expect(loaded).toContain('commander');
  expect(loaded.filter((name) => !isBuiltin(name) && !(name in dependencies))).toEqual([]);
});

test(
  'a package of this build runs the demo',
  async () => expectToRun(...(await installInProject(await pack(ROOT, '--ignore-scripts')))),
  INSTALL_MS,
);

// Each of these installs the tools and builds the last commit.
(LONG ? describe : describe.skip)('from git', () => {
  test(
    'a global install runs the demo',
    async () => {
      const prefix = scratchDir();
      await npm(prefix, 'install', '--global', '--prefix', prefix, GIT_URL);
      const modules = join(prefix, 'lib', 'node_modules', 'highball', 'node_modules');
      await expectToRun(join(prefix, 'bin', 'highball'), modules);
    },
    BUILD_MS,
  );

  test(
    'an install into a project runs the demo',
    async () => expectToRun(...(await installInProject(GIT_URL))),
    BUILD_MS,
  );

  test(
    'a package from a fresh clone runs the demo',
    async () => {
      const clone = scratchDir();
      await run('git', clone, 'clone', '--quiet', ROOT, '.');
      await expectToRun(...(await installInProject(await pack(clone))));
    },
    BUILD_MS,
  );
});
