import { cleanUp, scratchDir } from '@highball/testing';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { save } from './export';

afterAll(cleanUp);

const newFile = () => join(scratchDir(), 'week.csv');

async function* halves(between: () => unknown) {
  yield 'one\n';
  await between();
  yield 'two\n';
}

it('gives an export its name only when it is whole', async () => {
  const file = newFile();
  const midway = jest.fn(() => existsSync(file));
  await save(halves(midway), file);
  expect(midway).toHaveReturnedWith(false);
  expect(readFileSync(file, 'utf8')).toBe('one\ntwo\n');
  expect(readdirSync(dirname(file))).toEqual(['week.csv']);
});

it('leaves nothing after an error', async () => {
  const file = newFile();
  const texts = halves(() => Promise.reject(new Error('event 7 is missing')));
  await expect(save(texts, file)).rejects.toThrow('event 7');
  expect(readdirSync(dirname(file))).toEqual([]);
});

it('does not overwrite a file that was made meanwhile', async () => {
  const file = newFile();
  const texts = halves(() => {
    writeFileSync(file, 'other');
  });
  await expect(save(texts, file)).rejects.toThrow('exists already');
  expect(readFileSync(file, 'utf8')).toBe('other');
  expect(readdirSync(dirname(file))).toEqual(['week.csv']);
});

it('says that a folder is missing', async () => {
  await expect(save(Readable.from(['one']), join(newFile(), 'week.csv'))).rejects.toThrow('ENOENT');
});
