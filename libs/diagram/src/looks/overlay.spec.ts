import { riverLineNorth } from '@highball/testing';
import { segmentsOf } from './stacked-paths';
import { trainTags, widthOfTags } from './train-tags';

const territory = riverLineNorth();

it('follows every route through its own tracks, to the end of its exit', () => {
  for (const route of Object.values(territory.routes)) {
    const tracks = segmentsOf(territory, route).map((index) => territory.segments[index].track);
    expect([...new Set(tracks)]).toEqual(route.tracks);
  }
});

it('points each tag the way that its train heads, and letters its class', () => {
  const [north, south, unknown] = trainTags(
    territory.headings,
    [
      { id: 'A', track: 'RUN', class: 'passenger', heading: 'north' },
      { id: 'B', track: 'RUN', class: 'freight', heading: 'south' },
      { id: 'C', track: 'RUN' },
    ],
    300,
  );
  expect([north, south, unknown].map(({ letter }) => letter)).toEqual(['P', 'F', '?']);
  expect(north.outline).toContain(`L0 -10H${north.width - 8}L`);
  expect(south.outline).toContain(`L8 -10H${south.width}L`);
  expect(unknown.outline).toContain(`L0 -10H${unknown.width}L`);
});

it('shortens ids from the front to fit their track', () => {
  const tags = trainTags(
    territory.headings,
    [
      { id: 'EXTRA-5281', track: 'RUN' },
      { id: 'N1', track: 'RUN' },
    ],
    150,
  );
  expect(tags.map(({ text }) => text)).toEqual(['…5281', 'N1']);
  expect(widthOfTags(tags)).toBeLessThanOrEqual(150);
});
