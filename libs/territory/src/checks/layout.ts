import { farEnd, segmentsLeaving, signalAt } from '../graph';
import { get, reservedIn } from '../lookup';
import type { Check } from './check';

export const edgesHoldTrains: Check = ({ tracks, segments, trains }, draft) => {
  if (draft.hasFlaw(['trains'])) return;
  const longestFt = Math.max(trains.passenger.lengthFt, trains.freight.lengthFt);
  for (const track of Object.values(tracks).filter(
    ({ id, edge, interlocked }) => edge && !interlocked && !draft.torn.has(id),
  )) {
    const { lengthFt } = get(segments, get(track.segments, 0));
    if (lengthFt < longestFt) {
      draft.report(
        ['tracks', track.id],
        `The edge track ${track.id} is ${lengthFt} ft long, and a train is ${longestFt} ft.`,
        'Move its edge farther out.',
      );
    }
  }
};

export const signalsGuardDevices: Check = (territory, draft) => {
  for (const track of Object.values(territory.tracks).filter(
    ({ id, interlocked }) => !interlocked && !draft.torn.has(id),
  )) {
    for (const heading of Object.values(territory.headings)) {
      const place = get(
        territory.places,
        farEnd(territory, get(territory.segments, get(track.segments, 0)), heading).place,
      );
      const beyond = segmentsLeaving(territory, place, heading).map(
        (index) => get(territory.segments, index).track,
      )[0];
      if (
        beyond !== undefined &&
        get(territory.tracks, beyond).interlocked &&
        !signalAt(territory, place, heading)
      ) {
        draft.report(
          ['tracks', track.id],
          `A train can run ${heading} from ${track.id} into ${beyond} with no signal.`,
          `Add a signal at ${place.id} that governs ${heading}.`,
        );
      }
    }
  }
};

export const routesEndOnPlainTrack: Check = ({ routes, tracks }, draft) => {
  for (const { entrance, exit } of Object.values(routes)) {
    if (get(tracks, exit).interlocked && !draft.torn.has(exit) && !draft.hasFlaw(['tracks', exit])) {
      draft.report(
        ['signals', entrance],
        `A route from ${entrance} ends among the switches of ${exit}.`,
        'Add a plain track circuit before the next signal.',
      );
    }
  }
};

/** A handshake waits for the signal at the far end of its track, so there must be one that can be asked for. */
export const handshakesEndAtSignals: Check = (territory, draft) => {
  for (const { id, handshake, interlocked, segments } of Object.values(territory.tracks)) {
    if (!handshake || draft.torn.has(id) || draft.hasFlaw(['tracks', id])) continue;
    const path = ['tracks', id, 'handshake'];
    if (interlocked) {
      draft.report(
        path,
        `No route ends on ${id}, which is interlocked, so it can have no handshake.`,
        'Put "handshake" on the plain track between two control points.',
      );
      continue;
    }
    for (const heading of Object.values(territory.headings)) {
      const place = get(
        territory.places,
        farEnd(territory, get(territory.segments, get(segments, 0)), heading).place,
      );
      if (signalAt(territory, place, heading)?.automatic === false) continue;
      draft.report(
        path,
        `The handshake track ${id} has no controlled signal at its ${heading} end.`,
        `End it at a controlled signal that governs ${heading}, or remove "handshake".`,
      );
    }
  }
};

export const handSwitchesCanBeWorked: Check = ({ devices, tracks }, draft) => {
  for (const { id, hand, tracks: within } of Object.values(devices)) {
    if (!hand) continue;
    const track = get(tracks, get(within, 0));
    const path = ['handSwitches', id];
    if (track.handshake)
      draft.report(
        path,
        `${id} is in the handshake track ${track.id}, where no train may stop.`,
        'Move it, or remove "handshake".',
      );
    if ((reservedIn(track, undefined) ?? hand.class) !== hand.class)
      draft.report(
        path,
        `${id} lets ${hand.class} trains onto ${track.id}, which is always kept for the other class.`,
        'Change its "class", or "reserved" on the track.',
      );
    if (hand.at.join() === hand.spur.join())
      draft.report(
        path,
        `The spur of ${id} ends where it starts.`,
        'Give "spur" the point on the diagram where it ends.',
      );
  }
};
