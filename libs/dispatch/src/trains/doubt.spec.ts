import { shipped } from '@highball/testing';
import { Annunciator, Describer, emptyPicture, foresee } from '..';
import { MAX_IDS_IN_DOUBT } from './doubt';

it('keeps room for trains when circuits fail everywhere, and says that it is flooded', () => {
  const territory = shipped('s-line');
  const tracks = Object.values(territory.tracks);
  const shows = (state) => (track) => ({ type: 'state', id: track.id, kind: 'track', state, stale: false });
  let picture = foresee(emptyPicture(territory), tracks.map(shows('clear')));
  const watchers = [new Describer(territory, 100, picture), new Annunciator(territory, 100)];
  let realMs = 0;
  const after = (events) => {
    picture = foresee(picture, events);
    for (const end = realMs + 5000; realMs < end; realMs += 500)
      for (const watcher of watchers)
        picture = foresee(picture, watcher.look(picture, { nowMs: realMs, realMs }));
  };

  const [first, ...inside] = tracks.filter(({ edge }) => !edge).slice(4, -4);
  const lost = Array.from({ length: MAX_IDS_IN_DOUBT - 3 }, (_, n) => ({
    trainId: `L${n}`,
    name: `L${n}`,
    tracks: [first.id],
    since: new Date(0).toISOString(),
    lost: true,
  }));
  after(lost.map((train) => ({ type: 'train', change: 'named', train })));
  expect(picture.alarms['describer-flooded:office']).toBeUndefined();
  after(inside.filter((_, index) => index % 6 === 5).map(shows('occupied')));
  expect(Object.keys(picture.trains)).toHaveLength(MAX_IDS_IN_DOUBT);
  expect(picture.alarms['describer-flooded:office']).toMatchObject({ state: 'unacknowledged' });

  const edge = tracks.find((track) => track.edge);
  after([shows('occupied')(edge)]);
  expect(Object.values(picture.trains).map((train) => train.tracks)).toContainEqual([edge.id]);

  after(lost.map((train) => ({ type: 'train', change: 'removed', train })));
  expect(picture.alarms['describer-flooded:office']).toMatchObject({ state: 'returned' });
});
