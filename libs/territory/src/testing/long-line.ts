/** A line of passing sidings, each pair of control points a zone, with automatic blocks and a spur between sidings. */
export function longLine(sidings: number): string {
  const parts = {
    controlPoints: [],
    edges: [],
    joints: [],
    signals: [],
    switches: [],
    handSwitches: [],
    tracks: [],
    zones: [],
  };
  const spot = (milepost: number, y = 0) =>
    `milepost: ${milepost.toFixed(2)}, at: [${Math.round(milepost * 50)}, ${y}]`;
  const track = (id: string, ...runs: string[]) =>
    parts.tracks.push(`${id}: {runs: [[${runs.join('], [')}]]}`);
  parts.edges.push(`west-end: {${spot(0)}}`, `east-end: {${spot(sidings * 4)}}`);
  track('WEST', 'west-end, A0.E');
  for (let n = 0; n < sidings; n++) {
    const [a, b, mile] = [`A${n}`, `B${n}`, n * 4 + 1];
    const signal = (id: string, governs: string, at: number, y = 0) =>
      parts.signals.push(`${id}: {governs: ${governs}, ${spot(mile + at, y)}}`);
    [a, b].forEach((id, end) => {
      parts.controlPoints.push(`${id}: {milepost: ${mile + end}, portOffset: ${n * 2 + end}}`);
      parts.switches.push(`${id}.SW: {${spot(mile + end)}}`);
    });
    signal(`${a}.E`, 'east', -0.06);
    signal(`${b}.W`, 'west', 1.06);
    for (const line of [1, 2]) {
      signal(`${a}.W${line}`, 'west', 0.06, line * 2 - 2);
      signal(`${b}.E${line}`, 'east', 0.94, line * 2 - 2);
      track(`T${n}-${line}`, `${a}.W${line}, ${b}.E${line}`);
    }
    track(`${a}.T`, `${a}.E, ${a}.SW/points`, `${a}.SW/normal, ${a}.W1`, `${a}.SW/reverse, ${a}.W2`);
    track(`${b}.T`, `${b}.E1, ${b}.SW/normal`, `${b}.E2, ${b}.SW/reverse`, `${b}.SW/points, ${b}.W`);
    parts.zones.push(
      `Z${n}: {controlPoints: [${a}, ${b}], modes: [{id: 1, name: Freight, traffic: freight}]}`,
    );
    if (n === sidings - 1) {
      track('EAST', `${b}.W, east-end`);
      break;
    }
    parts.joints.push(`J${n}: {${spot(mile + 2.5)}}`);
    for (const way of ['east', 'west'])
      parts.signals.push(`${n}-${way}: {governs: ${way}, joint: J${n}, automatic: true}`);
    parts.handSwitches.push(`H${n}: {track: L${n}, ${spot(mile + 2)}, spur: [${mile * 50 + 105}, 2]}`);
    track(`L${n}`, `${b}.W, J${n}`);
    track(`M${n}`, `J${n}, A${n + 1}.E`);
  }
  const tables = Object.entries(parts).map(([key, entries]) => [`${key}:`, ...entries].join('\n  '));
  return `format: 1\nid: long\nname: Long\ntimeZone: UTC\nmilepostsIncrease: east\n${tables.join('\n')}\n`;
}
