// A control point's indications as input registers: the countdowns, then the bits, sixteen to a register.
// The bits come last so that they can grow.
import type { Indications } from '@highball/contracts';
import { get } from '@highball/territory';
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

/** What a picture of zeros says. */
export function blank({ tracks, devices, signals, zone }: Plant): Indications {
  return {
    tracks: Object.fromEntries(tracks.map((id) => [id, { occupied: false, blocked: false }])),
    devices: Object.fromEntries(
      devices.map((id) => [id, { called: 'normal', locked: false, blocked: false }]),
    ),
    signals: Object.fromEntries(
      signals.map(({ id }) => [
        id,
        { aspect: 'stop', requested: false, timeLeftS: 0, holding: false, releaseLeftS: 0, blocked: false },
      ]),
    ),
    ...(zone && { zone: { overdue: false } }),
    linksDown: [],
    restarting: false,
  };
}
