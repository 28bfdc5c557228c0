import { pictureAt } from '@highball/dispatch';
import { InputError } from '@highball/documents';
import { cleanUp, ROOT, scratchDir } from '@highball/testing';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportJournal, openShiftFile, verifyShiftFile } from '.';
import { exported, minute, REASONS, writeRecord } from './testing/record';

const folder = scratchDir();
const saved = (content: string | Buffer, name = 'night.shift') => {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
};
let journal;
beforeAll(async () => void (journal = await writeRecord(folder, 1100)));
afterAll(async () => {
  await journal.close();
  await cleanUp();
});

describe('JSON Lines', () => {
  it('holds every event with its hash, which the script in the manual checks', async () => {
    const text = await exported(journal, 'jsonl');
    const events = text
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(events).toMatchObject(await journal.read(0, 9999));

    const script = saved(
      /```js\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/journal.md'), 'utf8'))[1],
      'check.mjs',
    );
    const check = (input: string) => spawnSync(process.execPath, [script], { input, encoding: 'utf8' });
    const { seq, hash } = await journal.head();
    expect(check(text)).toMatchObject({ status: 0, stdout: `${seq}:${hash}\n` });
    expect(check(text.replace('=1+1', '=1+2')).status).toBe(1);
  });

  it('reads no further than it is taken, and leaves out what is written meanwhile', async () => {
    const own = await writeRecord(scratchDir(), 600);
    const { seq } = await own.head();
    const reads = jest.spyOn(own, 'readSealed');
    let [pages, text] = [0, ''];
    for await (const page of await exportJournal(own, 'jsonl', {})) {
      await own.append([{ type: 'sign-out', user: 'lee' }], { clockMs: 0 });
      expect(reads).toHaveBeenCalledTimes(++pages);
      text += page;
    }
    expect([pages > 1, text.split('\n').length - 1]).toEqual([true, seq]);
    await own.close();
  });
});

describe('CSV', () => {
  it('keeps what looks like a formula as text', async () => {
    const text = await exported(journal, 'csv', { kinds: ['block-on'] });
    const reasons = [...text.matchAll(/,block-on,TK2,,pat,("(?:[^"]|"")*"|[^,]*),/g)].map(([, cell]) => cell);
    expect(reasons).toHaveLength(REASONS.length);
    expect(reasons).toEqual([
      "'=1+1",
      "'+1",
      "'-1",
      "'@A1",
      `"'\t=1"`,
      `"'\r=1"`,
      "' =1",
      '"a;b, ""c""\nd\u00a0é\u2028"',
    ]);
    expect(text).toMatch(/^\uFEFFseq,time,local_time,[^\n]*\r\n/);
  });

  it('tells apart the two half past ones of the night that the clocks go back', async () => {
    const text = await exported(journal, 'csv', { fromMs: minute(30), toMs: minute(90) });
    expect(text).toContain(',2026-11-01T05:30:00.000Z,2026-11-01 01:30:00.000 -04:00,command,TK2,');
    expect(text).toContain(
      ',2026-11-01T06:30:00.000Z,2026-11-01 01:30:00.000 -05:00,state,TK1,,,,TK1: occupied,',
    );
    expect(text).not.toContain(',desk,');
  });
});

describe('a shift file', () => {
  const period = { fromMs: minute(35), toMs: minute(100) };
  let text: string;
  beforeAll(async () => void (text = await exported(journal, 'shift', period)));

  it('gives the pictures, territories and searches of the journal that it came from', async () => {
    const { reader, territory, head } = await openShiftFile(saved(text));
    const first = await reader.first();
    expect([first.seq, head.seq]).toEqual([
      await journal.seqAt(period.fromMs),
      await journal.seqAt(period.toMs),
    ]);
    for (const seq of [first.seq - 1, first.seq, first.seq + 999, first.seq + 1000, head.seq])
      expect(await pictureAt(reader, seq)).toEqual(await pictureAt(journal, seq));
    const { fingerprint } = await pictureAt(reader, first.seq);
    expect(await reader.territory(fingerprint)).toBe(await journal.territory(fingerprint));
    expect(territory.name).toBe('Changed');
    expect(await exported(reader, 'csv', { user: 'PAT', ...period })).toBe(
      await exported(journal, 'csv', { user: 'PAT', ...period }),
    );
    expect(await exported(reader, 'shift', period)).toBe(text);
    await reader.close();
  });

  it('says when nothing was being recorded at its end', async () => {
    const { reader } = await openShiftFile(saved(await exported(journal, 'shift', { toMs: minute(50) })));
    expect(await reader.watchedUntilMs()).toBe(minute(40));
    await reader.close();
  });

  it('reads the same after mail or an editor has saved it', async () => {
    const clean = await verifyShiftFile(saved(text));
    expect(clean).toMatchObject({ ok: true });
    const windows = `\uFEFF${text.replaceAll('\n', '\r\n')}\r\n`;
    for (const content of [windows, Buffer.from(windows, 'utf16le'), text.trimEnd()])
      expect(await verifyShiftFile(saved(content))).toEqual(clean);
  });

  it.each([
    ['an edited event', (all) => all.replace(/("seq":200,.*?)TK1/, '$1TK2'), 'Event 200 has been altered'],
    ['a removed event', (all) => all.replace(/\{"seq":200,.*\n/, ''), 'Event 200 is missing'],
    [
      'half a line',
      (all) => all.slice(0, all.indexOf('{"seq":200,') + 30),
      'Event 200 has been altered or cut',
    ],
    ['no end', (all) => all.slice(0, all.indexOf('{"seq":200,')), 'Event 200 or the seal is missing'],
    ['its last events removed', (all) => all.replace(/\{"seq":200,.*(?=\{"seal")/s, ''), 'from 200 on'],
    [
      'an edited first picture',
      (all) => all.replace('"holder":"pat"', '"holder":"lee"'),
      'seal does not fit',
    ],
    ['an edited territory', (all) => all.replace('Changed', 'Chanted'), 'which has been altered'],
    ['more after the seal', (all) => `${all}{}`, 'after the seal'],
    ['a newer version', (all) => all.replace('"version":1', '"version":2'), 'newer version'],
    ['nothing in it', () => '', 'not a Highball shift file'],
  ])('is refused with %s', async (_, change, words) => {
    const error = await openShiftFile(saved(change(text))).catch((error) => error);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(words);
  });

  it.each([
    [{ user: 'pat' }, 'every event'],
    [{ toMs: minute(-1) }, 'nothing of that period'],
    [{ fromMs: minute(999) }, 'nothing of that period'],
  ])('cannot be made for %j', (filter, words) =>
    expect(exportJournal(journal, 'shift', filter)).rejects.toThrow(words),
  );
});
