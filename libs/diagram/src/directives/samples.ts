import { plateWidth } from '../layout/figures';
import type { Sample } from '../legend/samples';
import type { ShownDirective } from './directive-looks';

function sample(
  meaning: string,
  label: string,
  sort: ShownDirective['sort'],
  standing: ShownDirective['standing'],
): Sample {
  const tag = { x: 70, y: 10, width: plateWidth(label), stem: 'M70 24V10' };
  const limits = ['translate(22 35)', 'translate(118 35)'];
  return {
    meaning,
    rails: [{ d: 'M4 35H136', paint: 'clear', arrows: [] }],
    directive: { id: '', name: meaning, label, sort, standing, path: 'M22 35H118', limits, tag },
  };
}

export const DIRECTIVE_SAMPLES = [
  sample(
    'Foul time, working limits or out of service, with its holder',
    '0601-3 FOUL MW12',
    'work',
    'in-effect',
  ),
  sample('Speed restriction or crossing malfunction', '0601-4 25 MPH', 'speed', 'in-effect'),
  sample('Permission past a Stop signal', '0601-5 PASS N108', 'permit', 'in-effect'),
  sample('Not yet in effect: rely on nothing', '0601-6 · DRAFT', 'work', 'pending'),
  sample('Overdue, or not held by the field', '0601-3 · OVERDUE', 'work', 'trouble'),
  sample('Limits being picked', 'NEW', 'work', 'preview'),
];
