// Dispatchers' entries, laid over the lines that the journal gives.
import type { SheetEntry, TrainLine } from '@highball/contracts';
import { lastOf, type Chain } from './entry-book';
import { blankLine, rename, type Movement } from './movements';

/** Gives the movements again, with those that were made by hand. */
export function amend(seen: readonly Movement[], chains: readonly Chain[]): Movement[] {
  const movements = seen.map((each): Movement => ({ ...each, line: { ...each.line, entries: [] } }));
  const byTrain = new Map<string, Movement[]>();
  for (const each of movements)
    byTrain.set(each.line.trainId, [...(byTrain.get(each.line.trainId) ?? []), each]);
  const amended = new Set<TrainLine>();
  for (const chain of chains) {
    const [{ note, at }] = chain;
    if (note.kind !== 'train') continue;
    const movement =
      note.trainId === undefined
        ? byHand(chain)
        : byTrain.get(note.trainId)?.findLast(({ line, old }) => old || line.at <= at || isByHand(line));
    if (!movement) continue;
    if (note.trainId === undefined) {
      movements.push(movement);
      byTrain.set(movement.line.trainId, [movement]);
    }
    movement.line.entries.push(...chain);
    movement.phantom = false;
    amended.add(movement.line);
  }
  for (const line of amended) {
    // The latest word stands, whichever entry it corrects.
    const standing = line.entries.filter(({ correctedBy }) => correctedBy === undefined);
    for (const entry of standing.sort((one, other) => one.seq - other.seq)) apply(line, entry);
  }
  return movements;
}

const isByHand = ({ end }: TrainLine) => end === 'entered' || end === 'void';

function byHand(chain: Chain): Movement {
  const { at, note } = lastOf(chain);
  const [name = ''] = chain.toReversed().flatMap((entry) => ('name' in entry.note && entry.note.name) || []);
  const line = blankLine({ trainId: `entry-${chain[0].seq}`, name, seq: chain[0].seq, at });
  line.heading = chain.flatMap((entry) => ('heading' in entry.note && entry.note.heading) || []).at(-1);
  line.end = note.kind === 'void' ? 'void' : 'entered';
  return { line, old: false, endedAt: at, moved: true, phantom: false };
}

function apply(line: TrainLine, { note }: SheetEntry): void {
  if (note.kind !== 'train') return;
  const { name, engine, heading, stationId, arrivedAt, departedAt } = note;
  rename(line, name, engine);
  line.heading = heading ?? line.heading;
  if (stationId === undefined) return;
  const { arrived, departed } = line.times[stationId] ?? {};
  line.times = {
    ...line.times,
    [stationId]: {
      arrived: arrivedAt === undefined ? arrived : { ...arrived, entered: arrivedAt },
      departed: departedAt === undefined ? departed : { ...departed, entered: departedAt },
    },
  };
}
