// The one thing that a maintainer must know at a glance: whether the panel is live, and who has control.
import type { PanelView } from '@highball/contracts';

export interface Standing {
  kind: 'opening' | 'dead' | 'dark' | 'local' | 'taken-back' | 'line-dead' | 'office';
  title: string;
  detail: string;
  offer?: 'take' | 'give-back' | 'acknowledge';
}

export interface Circumstances {
  link: 'opening' | 'live' | 'dead';
  view: PanelView | undefined;
  /** The time of the taking back that the maintainer has acknowledged. */
  acknowledged: string | undefined;
  clock: (time: string) => string;
}

export function standingOf({ link, view, acknowledged, clock }: Circumstances): Standing {
  if (link === 'dead') {
    const since = view ? `The picture is from ${clock(view.time)}. ` : '';
    return {
      kind: 'dead',
      title: 'No connection to the wayside',
      detail: `${since}No control is sent, now or later.`,
    };
  }
  if (!view) return { kind: 'opening', title: 'Connecting', detail: 'Nothing is known yet.' };

  const { handover, local, plant, codeLine } = view;
  const at = handover ? clock(handover.time) : '';
  if (handover?.how === 'taken-back' && handover.time !== acknowledged) {
    const detail = `Since ${at} the office can move switches and clear signals here.`;
    return {
      kind: 'taken-back',
      title: 'The dispatcher has taken control back',
      detail,
      offer: 'acknowledge',
    };
  }
  if (!plant) {
    const detail = `Its signals are at Stop. ${local ? 'This panel' : 'The office'} has control when it wakes.`;
    return { kind: 'dark', title: 'The controller is dark', detail, offer: local ? 'give-back' : undefined };
  }
  if (local) {
    const how = handover?.user === undefined ? 'Granted by the dispatcher' : `Taken by ${handover.user}`;
    const detail = `${how} at ${at}. ${codeLine === 'up' ? 'The office is watching.' : 'The code line is dead.'}`;
    return { kind: 'local', title: 'Local control', detail, offer: 'give-back' };
  }
  return codeLine === 'dead'
    ? {
        kind: 'line-dead',
        title: 'The code line is dead',
        detail: 'No office is polling this control point.',
        offer: 'take',
      }
    : {
        kind: 'office',
        title: 'The office has control',
        detail: 'You are watching. Ask the dispatcher for local control.',
      };
}
