import { riverLineNorth } from '@highball/testing';
import { cropTo } from './crop';

const territory = riverLineNorth();

test.each(Object.keys(territory.controlPoints))('%s is cut out whole, with nothing left dangling', (id) => {
  const { tracks, signals, devices, places, segments } = cropTo(territory, id);
  expect(Object.keys(tracks).sort()).toEqual([...territory.controlPoints[id].senses].sort());
  const named = Object.values(places).flatMap((place) => [...place.signals, place.device ?? []].flat());
  const own = Object.values({ ...territory.signals, ...territory.devices }).filter(
    (it) => it.controlPoint === id,
  );
  expect(new Set(named)).toEqual(new Set(own.map((it) => it.id)));
  expect(new Set(named)).toEqual(new Set(Object.keys({ ...signals, ...devices })));
  segments.forEach(({ track, from, to, path }, index) => {
    for (const { segments: joined } of [tracks[track], places[from.place], places[to.place]])
      expect(joined).toContain(index);
    expect([places[from.place].at, places[to.place].at]).toEqual([path[0], path.at(-1)]);
  });
});
