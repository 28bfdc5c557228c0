import { emptyPicture, foresee } from '@highball/dispatch';
import { riverLineNorth } from '@highball/testing';
import { Backlog, MAX_BACKLOG, MAX_OWED } from './backlog';

const start = emptyPicture(riverLineNorth());
const track = (n: number) => ({
  ...{ type: 'state', id: 'RUN', kind: 'track', stale: false, locked: false, blocked: false },
  state: n % 2 ? 'occupied' : 'clear',
});
const train = (trainId: string, change: string) => ({ type: 'train', change, train: { trainId } });
const times = (count: number, make) => Array.from({ length: count }, (_, n) => make(n));

function drain(backlog: Backlog, clockMs: number) {
  const commits = [];
  for (let last = false; !last;) {
    const next = backlog.next(clockMs);
    commits.push(next.batches);
    backlog.written(next.batches.length, 0);
    last = next.last;
  }
  return commits;
}

it('beyond its bound keeps what people did, marks the gap, and ends on the picture that was shown', () => {
  const backlog = new Backlog(start, 0);
  backlog.add({ bodies: [train('gone', 'entered')], clockMs: 1 });
  for (let second = 2; second < 500; second++) backlog.add({ bodies: times(100, track), clockMs: second });
  const signOut = { type: 'sign-out', user: 'pat' };
  backlog.add({ bodies: [train('gone', 'left'), train('new', 'entered'), signOut], clockMs: 600 });
  const { unlogged, ...shown } = backlog.shown;
  expect([unlogged, shown.objects.RUN.stale, Object.keys(shown.trains)]).toEqual([true, false, ['new']]);

  const commits = drain(backlog, 700);
  const batches = commits.flat();
  const bodies = batches.flatMap((batch) => batch.bodies);
  expect(commits.length).toBeGreaterThan(10);
  expect(bodies.length).toBeLessThan(MAX_BACKLOG + 500);
  expect(bodies.filter(({ type }) => type === 'outage').map(({ change }) => change)).toEqual([
    'began',
    'overflowed',
    'ended',
  ]);
  expect(batches.slice(-2)).toMatchObject([
    { clockMs: 600, bodies: [signOut] },
    { clockMs: 700, gapSinceMs: 600 },
  ]);
  expect(foresee(start, bodies.slice(0, bodies.indexOf(signOut))).objects.RUN.stale).toBe(true);
  expect(foresee(start, bodies)).toEqual(shown);
});

it('gives back the deeds for which even the last room is gone', () => {
  const backlog = new Backlog(start, 0);
  const signOuts = times(1000, () => ({ type: 'sign-out', user: 'pat' }));
  const lost = times(40, (clockMs) => backlog.add({ bodies: signOuts, clockMs })).flat();
  expect(backlog.deeds().length).toBeLessThanOrEqual(MAX_BACKLOG + MAX_OWED);
  expect(backlog.deeds().length + lost.length).toBe(40_000);
});
