import { Random } from '@highball/railroad';
import { routeTable } from '@highball/territory';
import { MAX_RAILJSON_BYTES } from './read';
import { importBytes, importJson, Infra, siding, signalledSiding } from './testing/infra';

function imported(infra) {
  const { territory, notes, yaml } = importJson(infra.json);
  const routes = routeTable(territory)
    .map(({ id, switches }) =>
      [
        id,
        ...Object.entries(switches)
          .map(([name, lie]) => `${name}:${lie[0]}`)
          .sort(),
      ].join(' '),
    )
    .sort();
  const noted = (words) => notes.filter(({ what }) => what.includes(words)).flatMap(({ ids }) => ids);
  return { territory, routes, noted, yaml };
}
const fourWays = (type) =>
  new Infra({ A: 900, B: 900, C: 900, D: 900 })
    .join('X', type, { A1: 'A>', A2: 'B>', B1: 'C<', B2: 'D<' })
    .guard('A>', 'B>', 'C<', 'D<');
const ways = (infra) => imported(infra).routes.map((route) => route.split(' ')[0]);

describe('importing RailJSON', () => {
  it('makes a passing siding with its ids, lengths and station', () => {
    const parts = ['M', 'L'].map((track) => ({ track, position: 500 }));
    const { territory, routes, yaml } = imported(
      signalledSiding().add('operational_points', { id: 'Oak_Hill', parts }),
    );
    expect(routes).toEqual([
      'SE0>L P2:r',
      'SE0>M P2:n',
      'SL0>W P1:r',
      'SL1>E P2:r',
      'SM0>W P1:n',
      'SM1>E P2:n',
      'SW1>L P1:r',
      'SW1>M P1:n',
    ]);
    const lengthFt = (track) => territory.segments[territory.tracks[track].segments[0]].lengthFt;
    expect(Math.abs(lengthFt('M') - 2625)).toBeLessThan(7);
    expect(Math.abs(lengthFt('L') - 2953)).toBeLessThan(7);
    expect(territory.landmarks).toMatchObject([
      { name: 'Oak Hill', tracks: expect.arrayContaining(['M', 'L']) },
    ]);
    expect(Object.values(territory.controlPoints).map(({ name }) => name)).toEqual([
      'Oak Hill W',
      'Oak Hill E',
    ]);
    const rows = ['DW1', 'DM0', 'DE0', 'DL0'].map(
      (id) => territory.places[id].at[1] - territory.places['P1'].at[1],
    );
    expect(rows.map(Math.abs)).toEqual([0, 0, 0, 3]);
    expect(yaml).toMatch(/^# Made by "highball import railjson" from infra.json/);
  });

  it('gives a crossing, a single slip and a double slip just their roads', () => {
    const straight = ['SA1>C', 'SB1>D', 'SC0>A', 'SD0>B'];
    const single = [...straight, 'SA1>D', 'SD0>A'].sort();
    expect(ways(fourWays('crossing'))).toEqual(straight);
    expect(ways(fourWays('single_slip_switch'))).toEqual(single);
    expect(ways(fourWays('double_slip_switch'))).toEqual([...single, 'SB1>C', 'SC0>B'].sort());

    const westward = fourWays('single_slip_switch');
    westward.json.track_sections[0].geo = {
      coordinates: [
        [1, 0],
        [0, 0],
      ],
    };
    expect(imported(westward).territory.signals['SA1'].governs).toBe('west');
    expect(ways(westward)).toEqual(single);

    const groups = {
      one: [
        { src: 'A1', dst: 'B1' },
        { src: 'B2', dst: 'A2' },
      ],
      two: [{ src: 'A2', dst: 'B1' }],
    };
    const own = fourWays('own').add('extended_switch_types', {
      id: 'own',
      ports: ['A1', 'A2', 'B1', 'B2'],
      groups,
    });
    expect(ways(own)).toEqual([...straight, 'SB1>C', 'SC0>B'].sort());
  });

  it('signals a layout that has no detector and no signal', () => {
    const { routes, noted } = imported(siding());
    expect(routes).toHaveLength(8);
    expect(noted('Joints beside switches')).toHaveLength(6);
    expect(noted('Signals on ways into switches')).toHaveLength(6);
  });

  it('mends signals that cannot stand as they are, and says so', () => {
    const infra = siding().guard('M<', 'M>', 'L<', 'L>', 'E<').detector('D', 'W', 900);
    infra
      .signal('home', 'W', 880, '>', false)
      .signal('leaving', 'W', 920, '<', false)
      .signal('twin', 'M', 700, '>');
    const { territory, routes, noted } = imported(infra);
    expect(territory.signals['home']).toMatchObject({ automatic: false, place: 'D' });
    expect(noted('are controlled')).toEqual(['home']);
    expect(noted('just beyond switches')).toEqual(['leaving']);
    expect(noted('same detector')).toEqual(['twin']);
    expect(routes).toHaveLength(8);
  });

  it.each([
    ['reversing loop', new Infra({ W: 900, O: 3000 }).points('P', 'W>', 'O<', 'O>').guard('W>', 'O<', 'O>')],
    [
      'wye',
      new Infra({ A: 900, B: 900, C: 900, X: 500, Y: 500, O: 700 })
        .points('P', 'A>', 'X<', 'O<')
        .points('Q', 'B<', 'X>', 'Y>')
        .points('R', 'C<', 'O>', 'Y<'),
    ],
    ['circle', new Infra({ O: 5000 }).join('K', 'link', { A: 'O>', B: 'O<' }).guard('O<')],
  ])('cuts a %s once', (kind, infra) => {
    const { territory, noted } = imported(infra);
    expect(noted(kind)).toEqual(['O']);
    expect(['O-cut-a', 'O-cut-b'].map((id) => territory.places[id].kind)).toEqual(['edge', 'edge']);
  });

  it('slows and shortens the trains to suit the track', () => {
    const infra = new Infra({ T: 1000 });
    for (const at of [150, 400, 900])
      infra.detector(`D${at}`, 'T', at).signal(`S${at}`, 'T', at - 20, '>', at !== 400);
    const { territory, noted } = imported(infra);
    expect(territory.trains).toMatchObject({
      passenger: { maxMph: 48 },
      freight: { maxMph: 30, lengthFt: 200 },
    });
    expect([noted('slower'), noted('shorter')]).toEqual([['passenger'], ['freight']]);
  });

  it('renames only the ids that it must', () => {
    const infra = signalledSiding()
      .detector('p1', 'W', 300)
      .detector('Gare é/1', 'W', 500)
      .detector('constructor', 'E', 500);
    expect(imported(infra).noted('Ids')).toEqual([
      '"constructor" is constructor_2',
      '"Gare é/1" is Gare_e_1',
      expect.stringMatching(/^"p1" is p1_2$/i),
    ]);
  });

  it('makes a sound territory of any tangle of track', () => {
    const types = {
      link: ['A', 'B'],
      point_switch: ['A', 'B1', 'B2'],
      crossing: ['A1', 'A2', 'B1', 'B2'],
      single_slip_switch: ['A1', 'A2', 'B1', 'B2'],
      double_slip_switch: ['A1', 'A2', 'B1', 'B2'],
    };
    for (let seed = 1; seed <= 60; seed++) {
      const random = new Random(seed);
      const below = (count) => random.below(count);
      const pick = (items) => items[below(items.length)];
      const lengths = Array.from({ length: 1 + below(12) }, (_, index) => [
        `T${index}`,
        pick([0, 3, 60, 500, 2000]),
      ]);
      const infra = new Infra(Object.fromEntries(lengths));
      const ends = lengths.flatMap(([id]) => [`${id}<`, `${id}>`]);
      for (let index = below(8); index > 0; index--) {
        const [type, ports] = pick(Object.entries(types));
        if (ports.length > ends.length) continue;
        infra.join(
          `P${index}`,
          type,
          Object.fromEntries(ports.map((port) => [port, ends.splice(below(ends.length), 1)[0]])),
        );
      }
      for (let index = below(40); index > 0; index--) {
        const [track, length] = pick(lengths);
        const [position, kind] = [(length * below(6)) / 5, below(15)];
        if (kind === 0) infra.add('buffer_stops', { id: `B${index}`, track, position });
        else if (kind < 8) infra.detector(`D${index}`, track, position);
        else infra.signal(`S${index}`, track, position, pick(['<', '>']), pick([true, false]));
      }
      let result;
      try {
        result = importJson(infra.json);
      } catch (error) {
        throw new Error(`Seed ${seed}: ${error.stack}`, { cause: error });
      }
      const { territory, notes } = result;
      const accounted = [
        ...Object.keys(territory.signals),
        ...notes.flatMap(({ kind, ids }) => (kind === 'left out' ? ids : [])),
      ];
      expect([seed, infra.json.signals.filter(({ id }) => !accounted.includes(id))]).toEqual([seed, []]);
      const spots = Object.values(territory.places)
        .filter(({ id }) => !id.endsWith('/B'))
        .map(({ at }) => at.join());
      expect([seed, spots.filter((spot, index) => spots.indexOf(spot) < index)]).toEqual([seed, []]);
    }
  });
});

describe('reading RailJSON', () => {
  const text = JSON.stringify(signalledSiding().json, undefined, 1);

  it('takes a byte-order mark, UTF-16 and CRLF', () => {
    const { yaml } = importBytes(Buffer.from(text));
    for (const encoding of ['utf8', 'utf16le'])
      expect(importBytes(Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, encoding)).yaml).toBe(yaml);
  });

  it.each(
    [
      ['', /is empty/],
      ['[]', /not RailJSON/],
      [text.slice(0, 900), /infra.json:\d+: The file ends before its brackets close/],
      [text.replace('1100', 'oops'), /infra.json:13: This is not valid JSON/],
      ['['.repeat(1_000_000), /nested more than 32 deep/],
      [' '.repeat(MAX_RAILJSON_BYTES + 1), /larger than 16 MB/],
      [JSON.stringify({ track_sections: Array(2001).fill({}) }), /2001 entries, and 2000 is the most/],
      [text.replace('1100', '-1'), /"length" in "track_sections", item 3 \("L"\) cannot be -1/],
      [text.replace('"P2"', '"P1"'), /"switches" has "P1" twice/],
      [
        text.replace('"track": "W"', '"track": "V"'),
        /switch "P1" is on the track section "V", which the file does not have/,
      ],
      [
        text.replace('"position": 900', '"position": 9000'),
        /detector "DW1" is at 9000 m, off "W". Give a position from 0 to 1000/,
      ],
      [text.replace('point_switch', 'turntable'), /unknown type "turntable"/],
      [text.replace('"B2"', '"C"'), /switch "P1" has the ports/],
      [text.replace('"BEGIN"', '"END"'), /joins the END of "M", and so does "P1"/],
    ].map(([content, message]) => ({ content, message })),
  )('refuses with $message', ({ content, message }) => {
    expect(() => importBytes(Buffer.from(content))).toThrow(message);
  });
});
