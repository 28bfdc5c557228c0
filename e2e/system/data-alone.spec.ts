import { ROOT, shipped } from '@highball/testing';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const sources = ['apps', 'libs']
  .flatMap((top) =>
    readdirSync(join(ROOT, top), { recursive: true, encoding: 'utf8' }).map((path) => join(top, path)),
  )
  .filter((path) => /\/src\/.*\.(ts|html|css)$/.test(path) && !/\.spec\.ts$|\/testing\//.test(path));

/** A controller's run, from one start to the next, is not the track of that name. */
const COINCIDENCE = /^(libs\/codeline|apps\/wayside)\/.*: RUN$/;

/** Dots and hyphens belong to a name only within it. */
const namesIn = (text: string) => text.match(/\w+(?:[.-]\w+)*/g) ?? [];

it.each(readdirSync(join(ROOT, 'deploy/territories')))('has no source that names any part of %s', (name) => {
  const { controlPoints, tracks, devices, signals } = shipped(name);
  const ids = new Set([controlPoints, tracks, devices, signals].flatMap((table) => Object.keys(table)));
  const found = sources.flatMap((path) =>
    namesIn(readFileSync(join(ROOT, path), 'utf8'))
      .filter((word) => ids.has(word) || ids.has(word.split('.')[0]) || ids.has(word.replace(/\.\w+$/, '')))
      .map((word) => `${path}: ${word}`),
  );
  expect(sources.length).toBeGreaterThan(100);
  expect(found.filter((use) => !COINCIDENCE.test(use))).toEqual([]);
});
