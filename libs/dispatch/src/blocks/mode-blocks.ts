import type { Block } from '@highball/contracts';
import type { Mode } from '@highball/territory';
import type { Picture } from '../picture';

/** What the office blocks while a mode stands: the signals that it keeps at Stop, and what it holds reverse. */
export function modeBlocksOf({ atStop, holds }: Mode): string[] {
  return [...atStop, ...Object.keys(holds).filter((device) => holds[device] === 'reverse')];
}

/** Oldest first. */
export function blocksOn({ blocks }: Pick<Picture, 'blocks'>, target: string): Block[] {
  return Object.values(blocks).filter((block) => block.target === target);
}
