import { playMonitored } from '@highball/proof';
import { readScenario } from '@highball/railroad';
import { routeTable } from '@highball/territory';
import { readFileSync } from 'node:fs';
import { importJson } from './testing/infra';
import { HAS_SAMPLES, NO_SAMPLES, sampleFile } from './testing/samples';

const sample = (name) => JSON.parse(readFileSync(sampleFile(name), 'utf8'));

/** Walks one of OSRD's routes over the RailJSON itself, and gives all that it passes, with its length. */
function osrdWay(infra, route) {
  const waypoints = [...infra.detectors, ...infra.buffer_stops];
  let { track, position } = waypoints.find(({ id }) => id === route.entry_point.id);
  let sign = route.entry_point_direction === 'START_TO_STOP' ? 1 : -1;
  const way = { passes: [], switches: {}, lengthM: 0 };
  const lengthOf = (section) => infra.track_sections.find(({ id }) => id === section).length;
  for (;;) {
    const ahead = waypoints
      .filter((point) => point.track === track && (point.position - position) * sign >= 0)
      .sort((a, b) => (a.position - b.position) * sign);
    for (const point of ahead) {
      way.passes.push(point.id);
      if (point.id === route.exit_point.id)
        return { ...way, lengthM: way.lengthM + Math.abs(point.position - position) };
    }
    way.lengthM += sign > 0 ? lengthOf(track) - position : position;
    const isHere = (end) => end.track === track && end.endpoint === (sign > 0 ? 'END' : 'BEGIN');
    const {
      id,
      ports,
      switch_type: type,
    } = infra.switches.find(({ ports }) => Object.values(ports).some(isHere));
    const entry = Object.keys(ports).find((name) => isHere(ports[name]));
    const group = route.switches_directions[id];
    const road = group === 'STATIC' ? ['A', 'B'].map((side) => side + entry.slice(1)) : group.split('_');
    expect(road).toContain(entry);
    if (type !== 'link') way.passes.push(id);
    if (group !== 'STATIC') way.switches[id] = group;
    const exit = ports[road.find((name) => name !== entry)];
    [track, sign] = [exit.track, exit.endpoint === 'BEGIN' ? 1 : -1];
    position = sign > 0 ? 0 : lengthOf(track);
  }
}

/** The same of one of our routes, walked by its switch positions over its circuits, in OSRD's words. */
function ourWay(territory, row) {
  const { places, segments, signals, headings } = territory;
  const [near, far] = row.heading === headings.increasing ? ['from', 'to'] : ['to', 'from'];
  const circuits = [...row.tracks, ...row.traffic];
  let place = places[signals[row.entrance].place];
  const [passes, crossed] = [new Set([place.id]), new Set()];
  let lengthFt = 0;
  for (;;) {
    const onward = segments.find(
      ({ track, [near]: { place: id, leg = 'points' } }) =>
        id === place.id && circuits.includes(track) && ['points', row.switches[id]].includes(leg),
    );
    if (!onward) break;
    place = places[onward[far].place];
    lengthFt += onward.lengthFt;
    crossed.add(onward.track);
    passes.add(place.slip?.id ?? place.id.split('/')[0]);
  }
  expect([...crossed]).toEqual(circuits);
  const leg = (id) => (row.switches[id] === 'normal' ? 1 : 2);
  const switches = Object.keys(row.switches).map((id) => {
    const slip = places[id].slip?.id;
    // The only slip in the samples has OSRD's B ports toward the lower mileposts.
    return slip ? [slip, `A${leg(`${slip}B`)}_B${leg(`${slip}A`)}`] : [id, `A_B${leg(id)}`];
  });
  return { passes: [...passes], switches: Object.fromEntries(switches), lengthM: lengthFt * 0.3048 };
}

/** Each of OSRD's routes that we lack starts at a buffer stop, and ends at the signal where ours begin. */
const FROM_BUFFER_STOPS = {
  tiny_infra: {
    'rt.buffer_stop_a->tde.foo_a-switch_foo': 'il.sig.C1',
    'rt.buffer_stop_b->tde.foo_b-switch_foo': 'il.sig.C3',
    'rt.buffer_stop_c->tde.track-bar': 'il.sig.C2',
  },
  small_infra: {
    'rt.buffer_stop.0->DA2': 'SA2',
    'rt.buffer_stop.1->DA0': 'SA0',
    'rt.buffer_stop.2->DA1': 'SA1',
    'rt.buffer_stop.3->DB0': 'SB0',
    'rt.buffer_stop.4->DD5': 'SD5',
    'rt.buffer_stop.5->DG5': 'SG5',
    'rt.buffer_stop.6->DG6': 'SG6',
    'rt.buffer_stop.7->DH3': 'SH3',
  },
};

(HAS_SAMPLES ? describe : describe.skip)(`OSRD's samples (${NO_SAMPLES})`, () => {
  describe.each([
    ['tiny_infra', 8],
    ['small_infra', 70],
  ])('%s', (name, routeCount) => {
    it("has OSRD's routes in path, length and switch positions, but for those from a buffer stop", () => {
      const infra = sample(name);
      const { territory } = importJson({ ...infra, routes: undefined });
      const ours = routeTable(territory).map((row) => ourWay(territory, row));
      expect(infra.routes).toHaveLength(routeCount);
      const lacking = {};
      for (const route of infra.routes) {
        const { passes, switches, lengthM } = osrdWay(infra, route);
        const index = ours.findIndex((way) => way.passes.join() === passes.join());
        if (index >= 0) {
          const [way] = ours.splice(index, 1);
          expect([route.id, way.switches]).toEqual([route.id, switches]);
          expect(Math.abs(way.lengthM - lengthM)).toBeLessThan(10);
        } else {
          expect([territory.places[passes[0]].kind, switches]).toEqual(['edge', {}]);
          lacking[route.id] = territory.places[passes.at(-1)].signals.find(
            (id) => !territory.signals[id].automatic,
          );
        }
      }
      expect(lacking).toEqual(FROM_BUFFER_STOPS[name]);
      expect(ours).toEqual([]);
    });

    it('gives the same file with its routes deleted or false, and its lists backwards', () => {
      const infra = sample(name);
      const { yaml } = importJson(infra);
      const backwards = Object.entries(infra).map(([key, list]) => [
        key,
        Array.isArray(list) ? list.toReversed() : list,
      ]);
      const falsified = infra.routes.map((route) => ({
        ...route,
        exit_point: route.entry_point,
        switches_directions: 7,
      }));
      for (const variant of [
        { ...infra, routes: undefined },
        { ...infra, routes: falsified },
        Object.fromEntries(backwards),
      ])
        expect(importJson(variant).yaml).toBe(yaml);
    });

    it('gives the same routes with every other section reversed, and no map', () => {
      const infra = sample(name);
      const routesOf = ({ territory }) =>
        routeTable(territory)
          .map((row) => ourWay(territory, row))
          .map(({ passes, switches }) => JSON.stringify([passes, switches]))
          .sort();
      const expected = routesOf(importJson(infra));
      infra.track_sections.forEach((section, index) => {
        delete section.geo;
        if (index % 2 === 1) return;
        const own = (things) => things.filter(({ track }) => track === section.id);
        const parts = infra.operational_points.flatMap(({ parts }) => parts);
        for (const thing of own([...infra.detectors, ...infra.buffer_stops, ...infra.signals, ...parts]))
          thing.position = section.length - thing.position;
        for (const signal of own(infra.signals))
          signal.direction = signal.direction.split('_').reverse().join('_');
        for (const end of own(infra.switches.flatMap(({ ports }) => Object.values(ports))))
          end.endpoint = end.endpoint === 'END' ? 'BEGIN' : 'END';
      });
      expect(routesOf(importJson(infra))).toEqual(expected);
    });
  });

  it('runs one train across small_infra and through the slip, and another round the loop, under the monitors', () => {
    const { territory } = importJson(sample('small_infra'));
    const routes = (...pairs) =>
      pairs
        .map((pair) => pair.split('>'))
        .map(([entrance, exit]) => ({ command: { type: 'route', entrance, exit } }));
    const steps = [
      { place: { train: 'P1', class: 'passenger', track: 'TA1', heading: 'east' } },
      { place: { train: 'P2', class: 'passenger', track: 'TD0-16', heading: 'east' } },
      ...routes('SA0>TA7-2', 'SA6>TC2', 'SC6>TD1-2', 'SD2>TD2', 'SD6>TE3', 'SE6>TE1', 'SE2>TE0'),
      { expect: { TE0: 'occupied' }, within: 600 },
      ...routes('SE0>TF1-1'),
      { expect: { P2: 'gone' }, within: 600 },
      ...routes('SD3>TD3', 'SH0>TG1-1', 'SG3>TG5'),
      { expect: { TG5: 'occupied' }, within: 2400 },
      { expect: { P1: 'gone' }, within: 300 },
    ];
    const bytes = Buffer.from(JSON.stringify({ territory: 'infra', steps }));
    expect(playMonitored(readScenario({ file: 'across.yaml', bytes }, () => territory))).toEqual({
      passed: true,
      seconds: expect.any(Number),
    });
  });
});
