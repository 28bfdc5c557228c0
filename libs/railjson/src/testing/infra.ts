// Small RailJSON, written in a few words.
import { importRailJson } from '../import';

type Entry = Record<string, unknown>;

/** A section's end is `A<` for its beginning and `A>` for its end. A signal faces `>` or `<`. */
export class Infra {
  json: Record<string, Entry[]> = {
    track_sections: [],
    switches: [],
    detectors: [],
    buffer_stops: [],
    signals: [],
    operational_points: [],
    extended_switch_types: [],
  };

  constructor(lengths: Record<string, number>) {
    this.json['track_sections'] = Object.entries(lengths).map(([id, length]) => ({ id, length }));
  }

  join(id: string, type: string, ends: Record<string, string>) {
    const ports = Object.entries(ends).map(([port, end]) => [
      port,
      { track: end.slice(0, -1), endpoint: end.endsWith('<') ? 'BEGIN' : 'END' },
    ]);
    return this.add('switches', { id, switch_type: type, ports: Object.fromEntries(ports) });
  }

  points = (id: string, A: string, B1: string, B2: string) => this.join(id, 'point_switch', { A, B1, B2 });
  detector = (id: string, track: string, position: number) => this.add('detectors', { id, track, position });

  signal(id: string, track: string, position: number, facing: '<' | '>', controlled = true) {
    const direction = facing === '>' ? 'START_TO_STOP' : 'STOP_TO_START';
    return this.add('signals', {
      id,
      track,
      position,
      direction,
      logical_signals: [{ settings: { Nf: String(controlled) } }],
    });
  }

  /** A detector `D` and a signal `S`, named after the section and facing that end of it. */
  guard(...ends: string[]) {
    for (const end of ends) {
      const [track, facing] = [end.slice(0, -1), end.slice(-1) as '<' | '>'];
      const length = Number(this.json['track_sections']?.find(({ id }) => id === track)?.['length']);
      const [name, from] =
        facing === '<' ? [`${track}0`, (m: number) => m] : [`${track}1`, (m: number) => length - m];
      this.detector(`D${name}`, track, from(100)).signal(`S${name}`, track, from(120), facing);
    }
    return this;
  }

  add(table: string, entry: Entry) {
    this.json[table]?.push(entry);
    return this;
  }
}

export const importBytes = (bytes: Uint8Array) =>
  importRailJson({ file: 'infra.json', bytes }, { timeZone: 'UTC' });
export const importJson = (json: unknown) => importBytes(Buffer.from(JSON.stringify(json)));

export const siding = () =>
  new Infra({ W: 1000, M: 1000, L: 1100, E: 1000 })
    .points('P1', 'W>', 'M<', 'L<')
    .points('P2', 'E<', 'M>', 'L>');
export const signalledSiding = () => siding().guard('W>', 'M<', 'M>', 'L<', 'L>', 'E<');
