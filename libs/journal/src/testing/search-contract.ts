import fc from 'fast-check';
import { sha256 } from '../chain';
import { SEEKS_PER_PAGE } from '../search-index';

const state = (id, kind = 'track') => ({ type: 'state', id, kind, state: 'clear' });
const step = (name, track, user?) => ({
  type: 'train',
  train: { trainId: `id-${name}`, name, tracks: [track] },
  user,
});
const order = (type, user, target, more = {}) => ({
  type,
  commandId: 'c',
  user,
  command: { type: 'block', target },
  ...more,
});

async function pagesOf(journal, filter, paging) {
  const pages = [];
  for (let next; pages.length === 0 || next !== undefined;) {
    const page = await journal.search(filter, { ...paging, next });
    pages.push(page.events.map(({ seq }) => seq));
    next = page.next;
  }
  return pages;
}

/** `open` gives a new, empty journal. */
export function searchContract(open, numRuns: number) {
  it('finds, page by page, just what reading every event would', async () => {
    const [object, train, user] = [
      ['TK1', 'TK2', 'Été'],
      ['F1', 'P\u00002'],
      ['pat', 'Dana'],
    ].map((names) => fc.constantFrom(...names));
    // Each event comes with what it should be found by.
    const event = fc.tuple(fc.nat(4), object, object, train, user).map(([which, one, other, train, user]) =>
      [
        { body: state(one), object: [one], kinds: ['state'] },
        { body: state(one, 'zone'), object: [one], kinds: ['state', 'mode'] },
        { body: step(train, one, user), object: [one], train: [train], user: [user], kinds: ['train'] },
        { body: order('command', user, one), object: [one], user: [user], kinds: ['command'] },
        {
          body: order('outcome', user, one, { outcome: 'refused', obstacles: [other] }),
          object: [one, other],
          user: [user],
          kinds: ['outcome', 'refusal'],
        },
      ].at(which),
    );
    const kinds = fc.subarray(['state', 'mode', 'train', 'command', 'refusal'], { minLength: 1 });
    const filter = fc.record(
      { object, train, user, kinds, fromMs: fc.nat(8), toMs: fc.nat(20) },
      { requiredKeys: [] },
    );
    const paging = fc.record({
      order: fc.constantFrom('newest', 'oldest'),
      limit: fc.integer({ min: 1, max: 6 }),
    });
    const searches = fc.array(fc.tuple(filter, paging), { minLength: 20, maxLength: 20 });

    let found = 0;
    const property = fc.asyncProperty(
      fc.array(event, { maxLength: 60, size: 'max' }),
      searches,
      async (events, searches) => {
        const journal = await open();
        const timeOf = (index) => Math.floor(index / 3);
        await journal.appendBatches(
          events.map(({ body }, index) => ({ bodies: [body], clockMs: timeOf(index) })),
        );
        for (const [filter, paging] of searches) {
          const wanted = events.flatMap((event, index) =>
            ['object', 'train', 'user'].every(
              (facet) => !filter[facet] || event[facet]?.includes(filter[facet]),
            ) &&
            (filter.kinds?.some((kind) => event.kinds.includes(kind)) ?? true) &&
            timeOf(index) >= (filter.fromMs ?? 0) &&
            timeOf(index) <= (filter.toMs ?? Infinity)
              ? index + 1
              : [],
          );
          const typed = { ...filter, object: filter.object?.toUpperCase(), user: filter.user?.toLowerCase() };
          expect((await pagesOf(journal, typed, paging)).flat()).toEqual(
            paging.order === 'oldest' ? wanted : wanted.reverse(),
          );
          found += wanted.length;
        }
        await journal.close();
      },
    );
    await fc.assert(property, { seed: 5, numRuns });
    expect(found).toBeGreaterThan(numRuns * 6.25);
  });

  it.each(['newest', 'oldest'])(
    'gives short pages and misses nothing, %s first, where two long lists seldom meet',
    async (order) => {
      const journal = await open();
      const apart = Array.from({ length: SEEKS_PER_PAGE }, () => [
        step('F1', 'TK1'),
        step('P2', 'TK2'),
      ]).flat();
      const note = { type: 'note', trains: ['F1'], track: 'TK2' };
      await journal.append([step('F1', 'TK2'), note, ...apart, note, step('F1', 'TK2')] as never, {
        clockMs: 0,
      });

      const pages = await pagesOf(journal, { train: 'f1', object: 'tk2' }, { order, limit: 100 });
      const seqs = [1, 2, apart.length + 3, apart.length + 4];
      expect(pages.flat()).toEqual(order === 'oldest' ? seqs : seqs.reverse());
      expect(pages).toContainEqual([]);
      expect(await journal.count({ train: 'ID-P2' }, 7)).toBe(7);
      await journal.close();
    },
  );

  it('keeps each batch of a backlog at its own time, and finds the gap', async () => {
    const journal = await open();
    const events = await journal.appendBatches([
      { bodies: [state('A')], clockMs: 1000 },
      { bodies: [], clockMs: 9000 },
      { bodies: [state('B'), state('C')], clockMs: 3000, gapSinceMs: 2000 },
    ] as never);
    expect(events.map(({ time }) => Date.parse(time))).toEqual([1000, 3000, 3000]);
    expect(await pagesOf(journal, { kinds: ['gap'] }, { order: 'oldest', limit: 9 })).toEqual([[2]]);
    await journal.close();
  });

  it('takes any text as a name or a kind, and any number as a time', async () => {
    const journal = await open();
    const long = Array.from({ length: 200 }, (_, index) => sha256(`${index}`)).join('');
    const names = ['a', 'a\u0000', '\ud800', '\ud801', "\\'); --", '{"a",b}', '%', long, `${long}.`];
    await journal.append(
      names.map((name) => state(name)),
      { clockMs: 0 },
    );
    const find = async (filter) => (await pagesOf(journal, filter, { order: 'newest', limit: 9 })).flat();

    for (const [index, object] of names.entries()) expect(await find({ object })).toEqual([index + 1]);
    expect(await find({ kinds: names })).toEqual([]);
    expect(await find({ object: 'a', fromMs: -1e30, toMs: Infinity })).toEqual([1]);
    expect(await find({ toMs: -0.5 })).toEqual([]);
    await journal.close();
  });
}
