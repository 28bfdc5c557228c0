// Follows docs/signal-engineer.md to the letter, with the files and commands in its own text.
import { cleanUp, highball, ROOT, scratchDir, startHighball } from '@highball/testing';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

afterAll(cleanUp);

const guide = readFileSync(join(ROOT, 'docs/signal-engineer.md'), 'utf8');
const blocks = (language: string) =>
  [...guide.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, text]) => text);
const [head, places, tracks, mends, scenario] = blocks('yaml');
const [faulty, ...sessions] = blocks('console');

const folder = join(scratchDir(), 'siding');
mkdirSync(folder);
const argumentsOf = (line: string) =>
  line
    .replace(/^(\$ )?npx highball /, '')
    .trim()
    .split(' ')
    .map((word) => word.replace(/^siding/, folder));

/** Runs the command, and expects the output that the guide shows, unless it shows only dots. */
function follow(session: string) {
  const [command, ...shown] = session.trimEnd().split('\n');
  const { status, stdout, stderr } = highball(argumentsOf(command));
  const printed = (stdout + stderr).replaceAll(folder, 'siding').trimEnd().split('\n');
  if (shown.join() !== '...') expect(printed.map((line) => line.trimEnd())).toEqual(shown);
  return status;
}

it('leads from an empty file to a verified siding in the demo', async () => {
  let text = head + places + tracks;
  writeFileSync(join(folder, 'territory.yaml'), text);
  expect(follow(faulty)).toBe(1);

  for (const line of mends.trimEnd().split('\n'))
    text = text.replace(new RegExp(`^${line.split(':')[0]}:.*`, 'm'), line);
  writeFileSync(join(folder, 'territory.yaml'), text);
  writeFileSync(join(folder, 'meet.yaml'), scenario);
  expect(sessions.map((session) => `${session.split(' ')[3]} ${follow(session)}`)).toEqual([
    'check 0',
    'tables 0',
    'run 0',
    'verify 0',
  ]);

  const demo = await startHighball([...argumentsOf(blocks('sh')[0]), '--port', 0, '--data', scratchDir()]);
  expect((await fetch(`${demo.url}/healthz`)).status).toBe(200);
}, 300_000);
