// A single line with a passing siding at each controller, of any length.

export const BITS_PER_CONTROLLER = 256;

const MILES_APART = 6;
/** With the two over the switches and the two beside each other, 22 track circuits. */
const LINE_TRACKS = 18;
const TRACK_MILES = 0.25;

/**
 * Our point map gives each controller exactly 256 discrete inputs: 8 for each of 22 tracks, 6 for each of 2
 * switches, 62 for 6 signals, 2 of its own, and 4 between its neighbours' links and its intrusion detectors.
 */
export function benchTerritory(controllers: number): string {
  const parts: Record<'controlPoints' | 'edges' | 'joints' | 'signals' | 'switches' | 'tracks', string[]> = {
    controlPoints: [],
    edges: [],
    joints: [],
    signals: [],
    switches: [],
    tracks: [],
  };
  const spot = (milepost: number, y = 0) =>
    `milepost: ${milepost.toFixed(2)}, at: [${Math.round(milepost * 16)}, ${y}]`;
  parts.edges.push(`west: {${spot(0)}}`, `east: {${spot(controllers * MILES_APART + 1)}}`);

  for (let n = 1; n <= controllers; n++) {
    const [id, mile] = [`C${n}`, (n - 1) * MILES_APART + 1];
    const [first, last] = [n === 1, n === controllers];
    const track = (name: string, runs: string[], more = '') =>
      parts.tracks.push(`${id}.${name}: {controlPoint: ${id}, ${more}runs: [[${runs.join('], [')}]]}`);
    const signal = (name: string, governs: string, miles: number, y = 0) =>
      parts.signals.push(`${id}.${name}: {governs: ${governs}, ${spot(mile + miles, y)}}`);

    parts.controlPoints.push(`${id}: {milepost: ${mile + 0.5}, portOffset: ${n - 1}}`);
    parts.switches.push(`${id}.1: {${spot(mile)}}`, `${id}.3: {${spot(mile + 1)}}`);
    signal('E', 'east', -0.13);
    signal('W', 'west', 1.13);
    if (first) track('WEST', [`west, ${id}.E`]);
    track('1T', [`${id}.E, ${id}.1/points`, `${id}.1/normal, ${id}.W1`, `${id}.1/reverse, ${id}.W2`]);
    for (const line of [1, 2]) {
      signal(`W${line}`, 'west', 0.19, line * 2 - 2);
      signal(`E${line}`, 'east', 0.81, line * 2 - 2);
      track(`S${line}`, [`${id}.W${line}, ${id}.E${line}`]);
    }
    track('3T', [`${id}.E1, ${id}.3/normal`, `${id}.E2, ${id}.3/reverse`, `${id}.3/points, ${id}.W`]);

    const [count, detectors] = [LINE_TRACKS - Number(first), 2 + Number(first) + Number(last)];
    for (let at = 1; at <= count; at++) {
      if (at < count) parts.joints.push(`${id}.J${at}: {${spot(mile + 1.13 + at * TRACK_MILES)}}`);
      const from = at === 1 ? `${id}.W` : `${id}.J${at - 1}`;
      const to = at < count ? `${id}.J${at}` : last ? 'east' : `C${n + 1}.E`;
      track(`L${at}`, [`${from}, ${to}`], at <= detectors ? 'intrusionDetection: true, ' : '');
    }
  }
  const head = `format: 1\nid: bench\nname: Bench line\ntimeZone: UTC\nmilepostsIncrease: east`;
  const tables = Object.entries(parts).map(([key, entries]) => [`${key}:`, ...entries].join('\n  '));
  return [head, ...tables, ''].join('\n');
}
