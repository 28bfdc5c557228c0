import type { DirectiveKind } from '@highball/contracts';
import { KIND_NAMES, sayDirective, type Picture } from '@highball/dispatch';
import { find, type Territory } from '@highball/territory';
import type { Action } from '../routing/actions';
import { directivesOn } from './standing';

function kindsAt(territory: Territory, { objects }: Picture, id: string): DirectiveKind[] {
  const signal = find(territory.signals, id);
  if (signal) {
    const waiting =
      find(objects, signal.approach)?.state === 'occupied' && find(objects, id)?.state !== 'clear';
    return waiting ? ['pass-signal'] : [];
  }
  if (!find(territory.tracks, id)) return [];
  const crossed = territory.landmarks.some(({ kind, tracks }) => kind === 'crossing' && tracks.includes(id));
  return [
    'foul-time',
    'working-limits',
    'out-of-service',
    'speed',
    ...(crossed ? (['crossing'] as const) : []),
  ];
}

/** What an object's menu offers of directives: those that lie on it, and new ones. */
export function directiveActions(territory: Territory, picture: Picture, target: string): Action[] {
  return [
    ...directivesOn(territory, picture, target).map((directive): Action => ({
      label: `Open ${sayDirective(directive)}`,
      order: { type: 'directives', number: directive.directiveId },
      looks: true,
    })),
    ...kindsAt(territory, picture, target).map((kind): Action => ({
      label: `${KIND_NAMES[kind]}…`,
      order: { type: 'new-directive', kind, target },
    })),
  ];
}
