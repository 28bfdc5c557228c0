import { Aspect, Position, TrainClass } from '@highball/contracts';
import { riverLineNorth } from '@highball/testing';
import fc from 'fast-check';
import { chartsOf } from './chart';
import { bitAt, decodeChanges, decodePicture, encodePicture, pictureLength } from './picture';

const charts = chartsOf(riverLineNorth());
const cp242 = charts.find(({ plant }) => plant.id === 'CP242');

const flag = fc.boolean();
const seconds = fc.oneof(fc.constant(0), fc.nat(0xffff));
const oneOf = (values) => fc.constantFrom(...values);
const maybe = (values) => fc.constantFrom(undefined, ...values);
const table = (entries) => fc.record(Object.fromEntries(entries));

function anyIndications({ tracks, devices, signals, zone, peers, headings }) {
  const track = fc.record({
    occupied: flag,
    blocked: flag,
    lined: maybe(headings),
    stored: maybe(TrainClass.options),
  });
  const positions = Position.options;
  const device = fc.record({
    position: maybe(positions),
    called: oneOf(positions),
    locked: flag,
    blocked: flag,
  });
  const signal = (exits) =>
    fc.record({
      aspect: oneOf(Aspect.options),
      requested: flag,
      timeLeftS: seconds,
      exit: maybe(exits),
      holding: flag,
      releaseLeftS: seconds,
      blocked: flag,
    });
  const mode = maybe(zone.modes.map(({ id }) => id));
  return fc.record({
    tracks: table(tracks.map((id) => [id, track])),
    devices: table(devices.map((id) => [id, device])),
    signals: table(signals.map(({ id, exits }) => [id, signal(exits)])),
    zone: fc.record({ mode, requested: mode, overdue: flag }),
    linksDown: fc.subarray(peers),
    restarting: flag,
  });
}

function pictureWith(edit) {
  const shown = decodePicture(cp242, []);
  edit(shown);
  return encodePicture(cp242, shown);
}

const lit = (edit) =>
  cp242.bits.filter((_, at) => bitAt(cp242, pictureWith(edit), at)).map(({ name }) => name);

test.each(charts)('all that $plant.id can indicate survives the code line', (chart) => {
  const survives = (shown) => expect(decodePicture(chart, encodePicture(chart, shown))).toEqual(shown);
  fc.assert(fc.property(anyIndications(chart.plant), survives), { seed: 2142, numRuns: 200 });
});

test.each([
  ['tracks', 'CP242.1T', { occupied: true }, ['TK']],
  ['tracks', 'CP242.1T', { blocked: true }, ['TBK']],
  ['tracks', 'CP242.1T', { lined: 'south', stored: 'freight' }, ['LK', 'SFK', 'FSK']],
  ['devices', 'CP242.3DR', { position: 'normal', locked: true }, ['NWK', 'LK']],
  ['devices', 'CP242.3DR', { position: 'reverse', called: 'reverse' }, ['RWK', 'RCK']],
  ['signals', 'CP242.2N', { requested: true, exit: 'TK1' }, ['RK', 'RQK', 'XK_TK1']],
  ['signals', 'CP242.2N', { aspect: 'approach' }, ['GK', 'RK']],
  ['signals', 'CP242.2N', { aspect: 'clear' }, ['GK', 'RK', 'DK']],
  ['signals', 'CP242.2N', { timeLeftS: 9, holding: true }, ['TEK', 'HLK']],
])('in %s, %s with %j lights %j', (kind, id, state, mnemonics) => {
  expect(lit((shown) => Object.assign(shown[kind][id], state))).toEqual(mnemonics.map((m) => `${id}.${m}`));
});

test('NWK and RWK both on, or both off, are no position', () => {
  const [normal, reverse] = Position.options.map((position) =>
    pictureWith((shown) => (shown.devices['CP242.1SW'].position = position)),
  );
  const both = normal.map((word, at) => word | reverse[at]);
  const neither = normal.map((word, at) => word & reverse[at]);
  expect(decodePicture(cp242, both).devices['CP242.1SW']).not.toHaveProperty('position');
  expect(decodePicture(cp242, neither).devices['CP242.1SW']).not.toHaveProperty('position');
});

test.each([
  [0.2, 1],
  [100_000, 0xffff],
])('a countdown of %d s reads %d, never 0', (leftS, reads) => {
  const picture = pictureWith((shown) => (shown.signals['CP242.2N'].timeLeftS = leftS));
  expect(decodePicture(cp242, picture).signals['CP242.2N'].timeLeftS).toBe(reads);
});

test('a track that the station leaves out is an error, and never reads clear', () => {
  expect(() => pictureWith((shown) => delete shown.tracks['CP242.1T'])).toThrow('CP242.1T');
});

test('decoding only what changed says the same as decoding it all, and leaves the last picture alone', () => {
  const length = pictureLength(cp242);
  const words = fc.array(fc.nat(0xffff), { minLength: length, maxLength: length });
  const flips = fc.array(fc.nat(length * 16 - 1), { maxLength: 3 });
  let partial = 0;
  const property = fc.property(words, flips, (before, flipped) => {
    const picture = [...before];
    for (const bit of flipped) picture[bit >> 4] ^= 1 << (bit & 15);
    const said = decodePicture(cp242, before);
    const shown = decodeChanges(cp242, said, before, picture);
    expect(said).toEqual(decodePicture(cp242, before));
    if (!shown) return;
    partial++;
    expect(shown).toEqual(decodePicture(cp242, picture));
  });
  fc.assert(property, { seed: 9, numRuns: 100 });
  expect(partial).toBeGreaterThan(50);
});
