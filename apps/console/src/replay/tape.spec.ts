import { allStale, BLANK_PICTURE, fold, iso } from '@highball/dispatch';
import { BEHIND } from './reel';
import { PAGE, Tape } from './tape';

const COUNT = 9000;
const [GAP_SEQ, REPLANNED_SEQ] = [PAGE + 1, 7000];
/** Ten events to each second. */
const timeOf = (seq) => Math.floor((seq - 1) / 10) * 1000;
const plan = (fingerprint) => ({ fingerprint, timeZone: 'UTC', tracks: {}, devices: {}, signals: {} });

const EVENTS = Array.from({ length: COUNT }, (_, index) => {
  const seq = index + 1;
  const stamp = { seq, time: iso(timeOf(seq)), ...(seq === GAP_SEQ && { gapSince: iso(timeOf(seq) - 500) }) };
  if (seq === 1 || seq === REPLANNED_SEQ)
    return { ...stamp, type: 'office-started', fingerprint: `plan ${seq}` };
  const state = seq % 3 === 0 ? 'occupied' : 'clear';
  return {
    ...stamp,
    type: 'state',
    kind: 'track',
    id: `T${seq % 7}`,
    state,
    stale: false,
    locked: false,
    blocked: false,
  };
});
const liveAt = (seq) => fold(BLANK_PICTURE, EVENTS.slice(0, seq));

function open(cue, { events = EVENTS, blindSince = undefined } = {}) {
  const answers = {
    state: ({ seq, at }) => liveAt(at ? EVENTS.findLast(({ time }) => time <= at).seq : Number(seq)),
    events: ({ after, limit }) => ({
      events: events.filter(({ seq }) => seq > Number(after)).slice(0, Number(limit)),
    }),
    territory: ({ fingerprint }) => plan(fingerprint),
  };
  const source = {
    read: (path, params) => Promise.resolve(answers[path](params)),
    measure: () => Promise.resolve({ until: iso(timeOf(COUNT) + 5000), blindSince }),
  };
  return Tape.around(cue, 1, source, new Map(), new AbortController().signal);
}

describe('a tape', () => {
  it('plays the fold of the whole journal on each territory in turn, and lets go of what is behind', async () => {
    const tape = await open({ seq: 1 });
    for (let timeMs = 0; timeMs < timeOf(COUNT); timeMs += 37_000) {
      const { picture, territory } = tape.frameAt({ timeMs });
      const seq = timeMs / 100 + 10;
      expect(picture).toEqual(liveAt(seq));
      expect(territory.fingerprint).toBe(seq < REPLANNED_SEQ ? 'plan 1' : `plan ${REPLANNED_SEQ}`);
      expect(tape.linesUpTo(COUNT, COUNT).length).toBeLessThanOrEqual(2 * BEHIND + 2 * PAGE);
      await tape.keepUp(seq);
    }
    expect(tape.holds({ seq: COUNT - 3 * BEHIND }, 1)).toBe(false);
    expect(tape.end?.timeMs).toBe(timeOf(COUNT) + 5000);
  });

  it('steps back and forth among events that share a time', async () => {
    const tape = await open({ seq: 5005 });
    for (const seq of [5005, 5004, 5006, 4700, 5001]) {
      expect(tape.frameAt({ seq })).toMatchObject({
        picture: liveAt(seq),
        timeMs: timeOf(seq),
        event: { seq },
      });
    }
  });

  it('does not show a time until it knows what follows, which may tell of a gap', async () => {
    const [tape, timeMs] = [await open({ seq: 1 }), timeOf(GAP_SEQ) - 100];
    expect(tape.holds({ timeMs }, 1)).toBe(false);
    await tape.fetchMore();
    expect(tape.frameAt({ timeMs }).picture).toEqual(allStale(liveAt(GAP_SEQ - 1)));
    expect(tape.frameAt({ timeMs: timeMs - 500 }).gap).toBeUndefined();
  });

  it('shows an unrecorded end as stale', async () => {
    const blindSince = iso(timeOf(COUNT) + 1000);
    const tape = await open({ seq: COUNT }, { blindSince });
    expect(tape.frameAt({ seq: COUNT }).gap).toBeUndefined();
    expect(tape.frameAt({ timeMs: tape.reachMs }).gap).toEqual({ since: blindSince });
  });

  it('will not play over a missing event', async () => {
    await expect(open({ seq: 1 }, { events: EVENTS.toSpliced(41, 1) })).rejects.toThrow(
      'Event 42 is missing',
    );
  });
});
