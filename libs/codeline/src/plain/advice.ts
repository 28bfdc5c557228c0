// Why a plain controller would not obey, as far as the indications show. It gives no reason of its own.
import type { Position, Refusal } from '@highball/contracts';
import { get, type Route } from '@highball/territory';
import type { Panel } from './panel';

export function againstThrow(panel: Panel, object: string, position: Position): Refusal | undefined {
  const { controlPoint, tracks, hand } = get(panel.territory.devices, object);
  const device = panel.device(object);
  if (!panel.shown.has(controlPoint)) return { name: 'code-line-down', object: controlPoint };
  if (device?.position === position) return undefined;
  if (device?.blocked) return { name: 'blocked', object };
  // Its lock is what the control releases, and a train may be waiting on its track.
  if (hand) return undefined;
  for (const track of tracks) {
    const shown = panel.track(track);
    if (!shown) return { name: 'code-line-down', object: get(panel.territory.tracks, track).controlPoint };
    if (shown.occupied) return { name: 'track-occupied', object: track };
  }
  const by = Object.keys(panel.territory.signals).find((id) => panel.legFrom(id)?.switches[object]);
  return (by ?? device?.locked) ? { name: 'route-locked', object, ...(by && { by }) } : undefined;
}

export function againstRoute(panel: Panel, route: Route, callOn = false): Refusal | undefined {
  const { entrance, heading, tracks, switches, flank } = route;
  const signal = panel.signal(entrance);
  if (signal && signal.aspect !== 'stop') return { name: 'signal-clear', object: entrance };
  if (signal?.timeLeftS) return { name: 'time-running', object: entrance };
  const blocked = [entrance, ...tracks, ...Object.keys(switches)].find((id) => panel.object(id)?.blocked);
  if (blocked !== undefined) return { name: 'blocked', object: blocked };
  for (const object of tracks) {
    const track = panel.track(object);
    if (!track) return { name: 'code-line-down', object: get(panel.territory.tracks, object).controlPoint };
    if (track.intrusion) return { name: 'intrusion', object };
    if (track.occupied && !(callOn && object === route.exit)) return { name: 'track-occupied', object };
    if (track.lined && track.lined !== heading) return { name: 'route-locked', object };
  }
  for (const [id, position] of Object.entries({ ...flank, ...switches })) {
    const refusal = againstThrow(panel, id, position);
    if (refusal) return refusal;
  }
  return undefined;
}
