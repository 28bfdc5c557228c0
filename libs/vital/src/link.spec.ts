import fc from 'fast-check';
import { bodyOf, Link, type Envelope } from './link';

const end = (from: string, to: string, boot = 0, fingerprint = 'abc') =>
  new Link({ from, to, boot, fingerprint, timeoutMs: 2000 });
const body = (text: string, fingerprint = 'abc') => bodyOf(JSON.stringify({ blocks: [text] }), fingerprint);
const heard = (link: Link, nowMs: number) => link.report(nowMs)?.blocks[0];

/** Two ends that have heard each other at time 0. */
function pair() {
  const [a, b] = [end('A', 'B'), end('B', 'A')];
  b.receive(a.transmit(body('a0'), 0)!, 0);
  a.receive(b.transmit(body('b0'), 0)!, 0);
  b.receive(a.transmit(body('a0'), 0)!, 0);
  return { a, b };
}

it('is up only once each end has heard its own time echoed', () => {
  const [a, b] = [end('A', 'B'), end('B', 'A')];
  b.receive(a.transmit(body('a'), 0)!, 0);
  expect(heard(b, 0)).toBeUndefined();
  a.receive(b.transmit(body('b'), 0)!, 0);
  expect(heard(a, 1999)).toBe('b');
  expect(heard(a, 2000)).toBeUndefined();
});

it('sends news at once, and otherwise a heartbeat every quarter of the timeout', () => {
  const [link, same] = [end('A', 'B'), body('a')];
  expect([0, 499, 500].map((nowMs) => link.transmit(same, nowMs) !== undefined)).toEqual([true, false, true]);
  expect(link.transmit(body('news'), 501)).toBeDefined();
});

it('goes down at both ends when one direction fails', () => {
  const { a, b } = pair();
  for (let nowMs = 500; nowMs <= 2500; nowMs += 500) a.receive(b.transmit(body('b'), nowMs)!, nowMs);
  expect([heard(a, 2500), heard(b, 2500)]).toEqual([undefined, undefined]);
});

it('ignores a message that is repeated, overtaken or late', () => {
  const { a, b } = pair();
  const [first, second, third] = ['1', '2', '3'].map((text) => a.transmit(body(text), 100)!);
  for (const envelope of [second, first, second]) b.receive(envelope, 200);
  expect(heard(b, 200)).toBe('2');
  b.receive(third, 2000);
  expect(heard(b, 2000)).toBeUndefined();
});

it('ignores what was sent before either end restarted', () => {
  const { a, b } = pair();
  const old = a.transmit(body('old'), 10)!;
  const restartedB = end('B', 'A', 1);
  restartedB.receive(old, 20);
  expect(heard(restartedB, 20)).toBeUndefined();

  const restartedA = end('A', 'B', 1);
  restartedA.receive(b.transmit(body('b'), 30)!, 30);
  b.receive(restartedA.transmit(body('new'), 40)!, 40);
  b.receive(old, 50);
  expect(heard(b, 50)).toBe('new');
});

it('ignores a peer with other tables, and a message meant for another', () => {
  const { b } = pair();
  for (const [stranger, fingerprint] of [
    [end('A', 'B', 1, 'xyz'), 'xyz'],
    [end('A', 'C', 1), 'abc'],
  ] as const) {
    b.receive(stranger.transmit(body('stranger', fingerprint), 10)!, 10);
  }
  const { a } = pair();
  b.receive(a.transmit(body('a1'), 20)!, 20);
  expect(heard(b, 20)).toBe('a1');
});

it('ignores a message with any one field corrupted', () => {
  const fields = ['boot', 'sequence', 'sentMs', 'echoBoot', 'echoMs', 'checksum', 'body'] as const;
  const corrupted = fc.property(
    fc.constantFrom(...fields),
    fc.integer({ min: 0, max: 6 }),
    fc.nat(),
    (field, bit, at) => {
      const { a, b } = pair();
      const envelope = a.transmit(body('a1'), 100)!;
      const text = [...envelope.body].map((char, index) =>
        index === at % envelope.body.length ? String.fromCharCode(char.charCodeAt(0) ^ (1 << bit)) : char,
      );
      b.receive(
        { ...envelope, [field]: field === 'body' ? text.join('') : envelope[field] ^ (1 << bit) } as Envelope,
        100,
      );
      expect(heard(b, 100)).toBe('a0');
    },
  );
  fc.assert(corrupted, { seed: 1, numRuns: 300 });
});
