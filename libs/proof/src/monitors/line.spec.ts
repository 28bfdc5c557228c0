// The monitors at diamonds and on the line: each is shown what it must object to, and its nearest safe neighbour.
import { shipped } from '@highball/testing';
import { violationsIn } from './monitors';
import type { Situation, TrueTrain } from './situation';

const territory = shipped('river-line-camden');

/** The segments between each two places of a run. */
const run = (...places: string[]) =>
  places
    .slice(1)
    .map((to, at) => territory.segments.findIndex((s) => s.from.place === places[at] && s.to.place === to));
const [overX1, otherLine] = diamond('CP17.2N-1');

function diamond(signal: string): number[][] {
  const first = territory.segments.find(({ from }) => from.place === territory.signals[signal].place)!;
  const place = territory.places[first.to.place];
  return [place, territory.places[place.crosses!]].map(({ id, segments }) =>
    segments.toSorted((a) => (territory.segments[a].to.place === id ? -1 : 1)),
  );
}

function train(name: string, on: string | number[], heading: 'north' | 'south', more = {}): TrueTrain {
  const path = typeof on === 'string' ? territory.tracks[on].segments : on;
  const kind = name.startsWith('F') ? 'freight' : 'passenger';
  return { name, class: kind, heading, path, obeys: true, tooNear: false, allowedMph: 38, ...more };
}

type Sketch = Partial<Situation> & { reverse?: string[] };

function found({ reverse = [], ...rest }: Sketch): string[] {
  return violationsIn(territory, {
    trains: [],
    lies: (id) => ([...reverse, 'CP70.1SW'].includes(id) ? 'reverse' : 'normal'),
    starting: [],
    clearSignals: [],
    blocked: [],
    modes: { ETS: '2' },
    modeChanges: [],
    ...rest,
  }).map(({ monitor }) => monitor);
}

const OPEN = ['CP17.1DR', 'CP17.3DR'];
const TO_SIDING = ['CP70.3DR'];
const TRIPPED = { obeys: false };
const F_CROSSING = train('F1', otherLine, 'north');
const FREIGHT_CROSSES = {
  trains: [train('P1', 'T1A', 'north', { allowedMph: 65 }), train('F1', run('CP45.7DR', 'CP45.4S'), 'south')],
  reverse: ['CP45.3DR', 'CP45.7DR'],
};
const struck = (more: object) => [
  train('P1', 'T1B', 'north', { mishap: 'collided with P2' }),
  train('P2', 'T1B', 'north', { obeys: false, mishap: 'collided with P1', ...more }),
];

it.each<[string, string, Sketch, Sketch]>([
  [
    'collision',
    'two trains on a diamond',
    { trains: [train('P1', overX1, 'north'), F_CROSSING], reverse: OPEN },
    { trains: [train('P1', overX1.slice(0, 1), 'north', TRIPPED), F_CROSSING], reverse: OPEN },
  ],
  [
    'collision',
    'a car that a trip stop should have kept short',
    { trains: struck({}) },
    { trains: struck({ unchecked: true }) },
  ],
  [
    'loose-car',
    'a car that would roll across a passenger route',
    { clearSignals: ['CP17.2N-1'], reverse: ['CP17.1DR'] },
    { reverse: ['CP17.1DR'] },
  ],
  [
    'overrun',
    'a car too fast to be tripped short of a diamond',
    { trains: [train('P1', 'CAM1', 'north', { allowedMph: 65 }), F_CROSSING], reverse: OPEN },
    { trains: [train('P1', 'CAM1', 'north'), F_CROSSING], reverse: OPEN },
  ],
  [
    'overrun',
    'a clear aspect before the signal at Stop',
    { ...FREIGHT_CROSSES, clearSignals: ['311N'], atSpeed: ['311N'] },
    { ...FREIGHT_CROSSES, clearSignals: ['311N'] },
  ],
  [
    'hand-switch',
    'a signal clear over an unlocked switch',
    { clearSignals: ['CP70.2S'], reverse: TO_SIDING, unlocked: ['ROSS.9EL'] },
    { clearSignals: ['CP70.2S'], reverse: TO_SIDING },
  ],
  [
    'hand-switch',
    'a signal clear over an open switch',
    { clearSignals: ['CP70.2S'], reverse: [...TO_SIDING, 'ROSS.9EL'] },
    { reverse: [...TO_SIDING, 'ROSS.9EL'] },
  ],
  [
    'hand-switch',
    'a switch unlocked ahead of a train',
    {
      trains: [train('F1', run('CP70.1SW', 'CP70.2S'), 'south')],
      reverse: TO_SIDING,
      unlocked: ['ROSS.9EL'],
    },
    { trains: [train('F1', 'SIDING', 'south')], reverse: TO_SIDING, unlocked: ['ROSS.9EL'] },
  ],
  [
    'opposing-moves',
    'trains a block apart',
    { trains: [train('P1', 'T1A', 'north'), train('P2', 'T1B', 'south')] },
    { trains: [train('P1', 'T1A', 'north'), train('P2', 'T1B', 'north')] },
  ],
  [
    'opposing-moves',
    'a signal clear against a train in the next block',
    { trains: [train('P1', 'T1B', 'south')], clearSignals: ['CP17.2N-1'] },
    { trains: [train('P1', 'T1B', 'north')], clearSignals: ['CP17.2N-1'] },
  ],
  [
    'opposing-moves',
    'signals clear at both ends of a section',
    { clearSignals: ['CP17.2N-1', 'CP45.2S'] },
    { clearSignals: ['CP17.2N-2', 'CP45.2S'] },
  ],
  [
    'handshake',
    'a signal clear toward one at Stop',
    { clearSignals: ['HATCH.2N'], reverse: ['HATCH.1SW'] },
    { clearSignals: ['HATCH.2N', 'CP45.4N'], reverse: ['HATCH.1SW', 'CP45.3DR', 'CP45.7DR'] },
  ],
  [
    'mode-change',
    'a signal that clears before the change has ended',
    { clearSignals: ['CP45.2S'], justCleared: ['CP45.2S'], modes: { ETS: 'changing' } },
    { clearSignals: ['CP45.2S'], justCleared: ['CP45.2S'], modeChanges: ['ETS'] },
  ],
  [
    'mode-change',
    'a controlled signal clear, but not an automatic one outside the zone',
    { clearSignals: ['CP45.2S'], modeChanges: ['ETS'] },
    { clearSignals: ['311S'], modeChanges: ['ETS'] },
  ],
])('%s: %s', (monitor, _what, unsafe, safe) => {
  expect(found(unsafe)).toContain(monitor);
  expect(found(safe)).toEqual([]);
});
