// The files in deploy/ name only commands, variables, files and services that exist.
import { cleanUp, highball, ROOT, scratchDir } from '@highball/testing';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';

const read = (...path: string[]) => readFileSync(join(ROOT, ...path), 'utf8');
const SERVERS = ['office', 'field'];
const help = Object.fromEntries(SERVERS.map((name) => [name, highball([name, '--help']).stdout]));
const composeText = read('deploy', 'compose', 'compose.yaml');
const { services } = parse(composeText, { merge: true });
const ours = Object.values<{ build?; command; environment }>(services).filter(({ build }) => build);
const hasSystemd = spawnSync('systemd-analyze', ['--version']).status === 0;

function expectReal([command, ...rest]: string[], variables: string[]) {
  expect(help[command]).toContain(`Usage: highball ${command} `);
  for (const flag of rest.filter((word) => word.startsWith('-'))) expect(help[command]).toContain(`${flag} `);
  expect(variables.length).toBeGreaterThan(0);
  expect(variables.filter((name) => !help[command].includes(`[${name}]`))).toEqual([]);
}

afterAll(cleanUp);

describe.each(SERVERS)('the unit of the %s', (server) => {
  const name = `highball-${server}.service`;
  const unit = read('deploy', 'systemd', name);

  test('runs a real command with real variables', () => {
    const settings = read('deploy', 'systemd', `${server}.env`);
    const words = /^ExecStart=highball (.*)/m.exec(unit)?.[1].split(' ') ?? [];
    expectReal(words, settings.match(/HIGHBALL_\w+/g) ?? []);
    expect(unit).toContain(`EnvironmentFile=/etc/highball/${server}.env\n`);
    expect(settings).toContain(`\n${words[1].slice(1)}=`);
    expect(settings).toContain(`_DATA=/var/lib/${/^StateDirectory=(.*)/m.exec(unit)?.[1]}\n`);
  });

  (hasSystemd ? test : test.skip)('passes systemd-analyze verify', () => {
    const copy = join(scratchDir(), name);
    writeFileSync(
      copy,
      unit.replace('ExecStart=highball', `ExecStart="${join(ROOT, 'bin', 'highball.js')}"`),
    );
    const { status, stderr } = spawnSync('systemd-analyze', ['verify', copy], { encoding: 'utf8' });
    expect(stderr).not.toContain(name);
    expect(status).toBe(0);
  });
});

describe('the Compose file', () => {
  test('runs real commands with real variables', () => {
    expect(ours.map(({ command }) => command[0])).toEqual(['office', 'office', 'field']);
    for (const { command, environment } of ours) expectReal(command, Object.keys(environment));
  });

  test('names only its own services, and files that are there', () => {
    const urls = ours.flatMap(({ environment }) => Object.values(environment)).join(' ');
    const peers = `${urls} ${read('deploy', 'compose', 'haproxy.cfg')}`;
    const hosts = peers.match(/[a-z][a-z-]+(?=:\d{4})|(?<=@)[a-z-]+/g) ?? [];
    expect(hosts).toEqual(expect.arrayContaining(['postgres', 'sentinel-c', 'field', 'office-b']));
    expect(hosts.filter((host) => !(host in services))).toEqual([]);

    const { context, dockerfile } = services.field.build;
    const files = [join(context, dockerfile), ...(composeText.match(/(?<='\.\/)[^:]+/g) ?? [])];
    expect(files.filter((file) => !existsSync(join(ROOT, 'deploy', 'compose', file)))).toEqual([]);
  });

  test('has no password of its own, and opens no port but that of the proxy', () => {
    expect(new Set(composeText.match(/(?<=\$\{\w*PASSWORD)../g))).toEqual(new Set([':?']));
    expect(composeText).not.toMatch(/PASSWORD: [^$]|:\/\/\w*:\w+@/);
    expect(Object.keys(services).filter((name) => services[name].ports)).toEqual(['proxy']);
  });
});
