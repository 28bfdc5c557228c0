// A control point's indications as input registers: the countdowns, then the bits, sixteen to a register.
// The bits come last so that they can grow.
import type { DeviceIndication, Indications, SignalIndication, TrackIndication } from '@highball/contracts';
import { find, get } from '@highball/territory';
import type { Chart } from './chart';
import type { Plant } from './plant';
import { wordAt } from './registers';

export const pictureLength = ({ countdowns, bits }: Chart): number =>
  countdowns.length + Math.ceil(bits.length / 16);

export const bitAt = (chart: Chart, picture: readonly number[], address: number): boolean =>
  ((wordAt(picture, chart.countdowns.length + (address >> 4)) >> (address & 15)) & 1) === 1;

/** Throws if an object is missing: a 0 in its place would say that a track is clear. */
export function encodePicture(chart: Chart, shown: Indications): number[] {
  const picture = new Array<number>(pictureLength(chart)).fill(0);
  chart.countdowns.forEach(({ signal, field }, at) => {
    // Rounded up, so that it reads 0 only when the time has run.
    picture[at] = Math.max(0, Math.min(0xffff, Math.ceil(get(shown.signals, signal)[field])));
  });
  chart.bits.forEach((bit, address) => {
    const at = chart.countdowns.length + (address >> 4);
    if (bit.isOn(shown)) picture[at] = wordAt(picture, at) | (1 << (address & 15));
  });
  return picture;
}

export function decodePicture(chart: Chart, picture: readonly number[]): Indications {
  const shown = blank(chart.plant);
  chart.countdowns.forEach(({ signal, field }, at) => {
    get(shown.signals, signal)[field] = wordAt(picture, at);
  });
  chart.bits.forEach((bit, address) => {
    if (bitAt(chart, picture, address)) bit.turnOn(shown);
  });
  return shown;
}

/**
 * What `picture` says, given what `before` said, sharing every object that is unchanged. Undefined if a bit of
 * the control point itself has changed.
 */
export function decodeChanges(
  chart: Chart,
  said: Indications,
  before: readonly number[],
  picture: readonly number[],
): Indications | undefined {
  const { bits, countdowns, plant } = chart;
  const objects: string[] = [];
  picture.forEach((word, at) => {
    let changed = word ^ wordAt(before, at);
    if (changed === 0) return;
    const countdown = countdowns[at];
    if (countdown) objects.push(countdown.signal);
    else {
      for (let address = (at - countdowns.length) * 16; changed !== 0; changed >>= 1, address++) {
        const bit = changed & 1 ? bits[address] : undefined;
        if (bit) objects.push(bit.object);
      }
    }
  });
  if (objects.includes(plant.id)) return undefined;
  const shown = decodeAgain(chart, said, objects, (address) => bitAt(chart, picture, address));
  countdowns.forEach(({ signal, field }, at) => {
    if (objects.includes(signal)) get(shown.signals, signal)[field] = wordAt(picture, at);
  });
  return shown;
}

/** A copy in which these objects are read afresh from their bits. One that `said` lacks stays out. */
export function decodeAgain(
  { bits }: Chart,
  said: Indications,
  objects: readonly string[],
  isOn: (address: number) => boolean,
): Indications {
  const shown = { ...said };
  for (const id of new Set(objects)) {
    const track = find(said.tracks, id);
    if (track) {
      if (shown.tracks === said.tracks) shown.tracks = { ...said.tracks };
      // Cab codes are not among the bits.
      shown.tracks[id] = track.codes ? { ...blankTrack(), codes: track.codes } : blankTrack();
    } else if (find(said.devices, id)) shown.devices = { ...shown.devices, [id]: blankDevice() };
    else if (find(said.signals, id)) shown.signals = { ...shown.signals, [id]: blankSignal() };
    else continue;
    bits.forEach((bit, address) => {
      if (bit.object === id && isOn(address)) bit.turnOn(shown);
    });
  }
  return shown;
}

const blankTrack = (): TrackIndication => ({ occupied: false, blocked: false });
const blankDevice = (): DeviceIndication => ({ called: 'normal', locked: false, blocked: false });
const blankSignal = (): SignalIndication => ({
  aspect: 'stop',
  requested: false,
  timeLeftS: 0,
  holding: false,
  releaseLeftS: 0,
  blocked: false,
});

/** What a picture of zeros says. */
export function blank({ tracks, devices, signals, zone }: Plant): Indications {
  return {
    tracks: Object.fromEntries(tracks.map((id) => [id, blankTrack()])),
    devices: Object.fromEntries(devices.map((id) => [id, blankDevice()])),
    signals: Object.fromEntries(signals.map(({ id }) => [id, blankSignal()])),
    ...(zone && { zone: { overdue: false } }),
    linksDown: [],
    restarting: false,
  };
}
