import type { Point, Segment } from '@highball/territory';

/** Rail from one switch's normal leg to another's reverse runs level first, and turns at the reverse leg. */
export function drawnPath({ from, to, path }: Segment): Point[] {
  const [start, bend, end] = path;
  if (!start || !bend || !end || from.leg !== 'normal' || to.leg !== 'reverse' || bend[1] === start[1])
    return path;
  return [start, [start[0] + end[0] - bend[0], start[1]], end];
}
