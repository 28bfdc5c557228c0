// Each monitor is shown a situation that it must object to, and its nearest safe neighbour.
import { riverLineNorth, ROOT } from '@highball/testing';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { violationsIn } from './monitors';
import type { Situation, TrueTrain } from './situation';

const territory = riverLineNorth();
const segment = (from: string, to: string) =>
  territory.segments.findIndex((s) => s.from.place === from && s.to.place === to);

function train(
  name: string,
  track: string | number[],
  heading: 'north' | 'south',
  more: Partial<TrueTrain> = {},
): TrueTrain {
  const path = typeof track === 'string' ? territory.tracks[track].segments : track;
  return {
    name,
    class: name.startsWith('F') ? 'freight' : 'passenger',
    heading,
    path,
    obeys: true,
    tooNear: false,
    allowedMph: 38,
    ...more,
  };
}

interface Sketch extends Partial<Situation> {
  mode?: string;
  reverse?: string[];
  moving?: string[];
}

function found({ mode = '2', reverse = [], moving = [], ...rest }: Sketch, on = territory): string[] {
  const lies = (id: string) =>
    moving.includes(id) ? undefined : reverse.includes(id) ? 'reverse' : 'normal';
  const situation = {
    trains: [],
    lies,
    starting: moving,
    clearSignals: [],
    blocked: [],
    modes: { ETS: mode },
    modeChanges: [],
    ...rest,
  };
  return violationsIn(on, situation).map(({ monitor }) => monitor);
}

const P_SINGLE = train('P1', 'SINGLE', 'north');
const F_TK1 = train('F1', 'TK1', 'north');
const OVER_7SW = [segment('CPDEL.8N-2', 'CPDEL.7SW'), segment('CPDEL.7SW', 'CPDEL.8S')];

it.each<[string, string, Sketch, Sketch]>([
  [
    'collision',
    'two trains in a block',
    { trains: [P_SINGLE, train('P2', 'SINGLE', 'south')] },
    { trains: [P_SINGLE, train('P2', 'TK1', 'south')] },
  ],
  [
    'collision',
    'a runaway freight reaching a passenger train',
    { trains: [P_SINGLE, train('F1', 'SINGLE', 'north', { obeys: false, mishap: 'collided with P1' })] },
    { trains: [train('F1', 'SINGLE', 'north', { obeys: false, mishap: 'ran through CPDEL.7SW' })] },
  ],
  [
    'conflicting-signals',
    'opposing signals',
    { clearSignals: ['CPDEL.8N-2', 'CP242.2S-1'], reverse: ['CP242.5DR'] },
    { clearSignals: ['CPDEL.8S', 'CP242.2N'], reverse: ['CP242.5DR'] },
  ],
  [
    'unsafe-signal',
    'a signal clear over a derail',
    { clearSignals: ['CP242.2N'] },
    { clearSignals: ['CP242.2N'], reverse: ['CP242.5DR'] },
  ],
  [
    'unsafe-signal',
    'a signal clear into a train',
    { clearSignals: ['CPDEL.8N-2'], trains: [P_SINGLE] },
    { clearSignals: ['CP211.4N'], trains: [P_SINGLE] },
  ],
  [
    'route-into-block',
    'a route into a block',
    { clearSignals: ['CP211.4N'], blocked: ['MAIN'] },
    { clearSignals: ['CP211.4N'], blocked: ['RUN', 'CP211.1SW'] },
  ],
  [
    'device-moved',
    'a switch under a train',
    { trains: [train('P1', OVER_7SW, 'north')], moving: ['CPDEL.7SW'] },
    { trains: [P_SINGLE], moving: ['CPDEL.7SW'] },
  ],
  [
    'device-moved',
    'a switch ahead of one that cannot stop',
    { trains: [{ ...P_SINGLE, tooNear: true }], moving: ['CP242.1SW'] },
    { trains: [P_SINGLE], moving: ['CP242.1SW'] },
  ],
  [
    'derailment',
    'a run-through to come',
    { trains: [train('P1', OVER_7SW.slice(0, 1), 'north')], reverse: ['CPDEL.7SW'] },
    { trains: [train('P1', OVER_7SW.slice(0, 1), 'north')] },
  ],
  [
    'derailment',
    'a train that obeyed and derailed',
    { trains: [{ ...F_TK1, mishap: 'was derailed' }] },
    { trains: [{ ...F_TK1, mishap: 'was derailed', obeys: false }] },
  ],
  [
    'loose-car',
    'a car rolling back to MAIN',
    { trains: [F_TK1], reverse: ['CP242.5DR'] },
    { trains: [F_TK1], reverse: ['CP242.5DR', 'CPDEL.7SW'] },
  ],
  [
    'loose-car',
    'a car trailing through 1SW to BORD',
    { trains: [F_TK1], reverse: ['CP269.7DR'] },
    { trains: [F_TK1], reverse: ['CP269.7DR', 'CP269.3SW'] },
  ],
  [
    'loose-car',
    'a car past a derail that is moving',
    { trains: [F_TK1], moving: ['CP269.7DR'] },
    { trains: [F_TK1], moving: ['CP269.9DR'] },
  ],
  [
    'loose-car',
    'a car from an edge with no train on it',
    { mode: '1', reverse: ['CP211.5DR'] },
    { mode: '2', reverse: ['CP211.5DR'] },
  ],
  [
    'loose-car',
    'a car from ROB to a passenger train',
    { trains: [train('P1', 'TK2', 'north')], reverse: ['CP269.5DR', 'CP269.9DR'] },
    { reverse: ['CP269.5DR', 'CP269.9DR'] },
  ],
  [
    'overrun',
    'a car too fast to be tripped short of a freight',
    {
      trains: [train('P1', 'MAIN', 'north', { allowedMph: 65 }), train('F1', OVER_7SW.slice(1), 'north')],
      reverse: ['CPDEL.7SW'],
    },
    {
      trains: [train('P1', 'MAIN', 'north'), train('F1', OVER_7SW.slice(1), 'north')],
      reverse: ['CPDEL.7SW'],
    },
  ],
  [
    'mode-change',
    'a train in the zone',
    { trains: [P_SINGLE], modeChanges: ['ETS'] },
    { trains: [train('P1', 'BORD', 'south')], modeChanges: ['ETS'] },
  ],
  ['mode-change', 'a signal clear', { mode: 'changing', clearSignals: ['CP211.4N'] }, { mode: 'changing' }],
])('%s: %s', (monitor, _what, unsafe, safe) => {
  expect(found(unsafe)).toContain(monitor);
  expect(found(safe)).toEqual([]);
});

it('overrun: a signal with no trip stop', () => {
  const bare = riverLineNorth();
  bare.signals['CP242.2N'].tripStop = false;
  const sketch = { trains: [P_SINGLE, F_TK1], moving: ['CP242.5DR'] };
  expect([found(sketch, bare).includes('overrun'), found(sketch).includes('overrun')]).toEqual([true, false]);
});

it('judges with no code of the vital logic', () => {
  const folder = join(ROOT, 'libs/proof/src/monitors');
  const sources = readdirSync(folder).filter((name) => !name.endsWith('.spec.ts'));
  expect(sources).toContain('monitors.ts');
  for (const name of sources)
    expect(readFileSync(join(folder, name), 'utf8')).not.toContain('@highball/vital');
});
