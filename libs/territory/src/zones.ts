// The modes, moves and special locking that the file declares.
import type { TrainClass } from '@highball/contracts';
import type { Path } from '@highball/documents';
import type { Draft } from './draft';
import { get } from './lookup';
import type { Leg, Mode, Move, Positions, Presence, Rule, Territory, Zone } from './model';
import { routesFor } from './move-routes';
import { readSchedule } from './schedule';
import type { ModeEntry, MoveEntry, RuleEntry } from './schema';
import { findTracksWithin } from './zone-tracks';

const KINDS = {
  controlPoints: 'control point',
  tracks: 'track',
  signals: 'signal',
  devices: 'switch or derail',
};

/** Words that a zone's state already uses. */
const RESERVED_MODES = ['changing', 'unknown'];

export class ZoneReader {
  constructor(
    private readonly draft: Draft,
    private readonly territory: Territory,
    private readonly legs: Map<string, Leg[]>,
  ) {}

  rules(path: Path, entries: RuleEntry[], shared: boolean): Rule[] {
    return entries.map((entry, index) => this.rule([...path, index], entry, shared));
  }

  zones(): Record<string, Zone> {
    const tracksWithin = findTracksWithin(this.draft, this.territory);
    const zones = Object.entries(this.draft.value.zones).map(([id, entry]): Zone => {
      const path = ['zones', id];
      const controlPoints = [
        ...new Set(this.all([...path, 'controlPoints'], entry.controlPoints, 'controlPoints')),
      ];
      this.draft.ownersInDoubt ||= this.draft.hasFlaw([...path, 'controlPoints']);
      const tracks = tracksWithin(controlPoints);
      const modeIds = entry.modes.map((mode) => mode.id);
      const modes = entry.modes.map((mode, index) => {
        if (modeIds.indexOf(mode.id) < index || RESERVED_MODES.includes(mode.id)) {
          this.draft.report([...path, 'modes', index], `The mode id ${mode.id} is taken.`, 'Choose another.');
        }
        return this.mode([...path, 'modes', index], mode);
      });
      const schedule = readSchedule(this.draft, [...path, 'schedule'], entry);
      return { id, name: entry.name ?? id, controlPoints, tracks, modes, schedule };
    });
    return Object.fromEntries(zones.map((zone) => [zone.id, zone]));
  }

  /** Which class a track is kept for, by mode. */
  reserved(track: string, modes: string[]): TrainClass | Record<string, TrainClass> {
    const reserved = get(this.draft.value.tracks, track).reserved ?? {};
    if (typeof reserved === 'string') return reserved;
    const path = ['tracks', track, 'reserved'];
    if (modes.length === 0 && this.draft.ownersInDoubt) return {};
    if (modes.length === 0 && Object.keys(reserved).length > 0) {
      this.draft.report(
        path,
        `${track} is reserved by mode, and its control point is in no zone.`,
        'Give one class, as in "reserved: freight".',
      );
      return {};
    }
    const known = Object.fromEntries(modes.map((id) => [id, id]));
    return rekeyed(reserved, (mode) => this.draft.resolve(path, mode, known, 'mode'));
  }

  /** A name that is not known is reported and left out. */
  all(path: Path, ids: string[], table: keyof typeof KINDS): string[] {
    return ids.flatMap((id, index) => this.one([...path, index], id, table) ?? []);
  }

  private one(path: Path, id: string, table: keyof typeof KINDS): string | undefined {
    return this.draft.resolve(path, id, this.territory[table], KINDS[table]);
  }

  private powered(path: Path, typed: string): string | undefined {
    const id = this.one(path, typed, 'devices');
    if (id === undefined || !get(this.territory.devices, id).hand) return id;
    this.draft.report(path, `${id} is thrown by hand, and has locking of its own.`, 'Remove it from here.');
    return undefined;
  }

  private positions(path: Path, entries: Positions): Positions {
    return rekeyed(entries, (id) => this.powered([...path, id], id));
  }

  private presence(path: Path, entry: Presence | undefined): Presence | undefined {
    if (entry?.heading && !Object.values(this.territory.headings).includes(entry.heading)) {
      this.draft.report(
        path,
        `No train runs ${entry.heading} here.`,
        `Use ${Object.values(this.territory.headings).join(' or ')}.`,
      );
    }
    return entry?.track === undefined
      ? entry
      : { ...entry, track: this.one([...path, 'track'], entry.track, 'tracks') };
  }

  private mode(path: Path, entry: ModeEntry): Mode {
    const shared = entry.traffic === 'shared';
    if (shared !== entry.moves.length > 0 && !this.draft.hasFlaw(path)) {
      this.draft.report(
        path,
        'A shared mode, and no other, lists its moves.',
        shared ? 'Add "moves".' : 'Remove "moves".',
      );
    }
    return {
      ...entry,
      holds: this.positions([...path, 'holds'], entry.holds),
      atStop: this.all([...path, 'atStop'], entry.atStop, 'signals'),
      noExit: this.all([...path, 'noExit'], entry.noExit, 'tracks'),
      alsoClear: this.all([...path, 'alsoClear'], entry.alsoClear, 'tracks'),
      locking: this.rules([...path, 'locking'], entry.locking, shared),
      moves: entry.moves.map((move, index) => this.move([...path, 'moves', index], move)),
    };
  }

  private rule(path: Path, entry: RuleEntry, shared: boolean): Rule {
    const rule: Rule = {
      id: entry.id,
      when: this.presence([...path, 'when'], entry.when),
      reverse: entry.reverse === undefined ? undefined : this.powered([...path, 'reverse'], entry.reverse),
      needs: this.positions([...path, 'needs'], entry.needs),
      opensOnlyWithClear: this.all([...path, 'opensOnlyWithClear'], entry.opensOnlyWithClear, 'tracks'),
    };
    const report = (message: string, mend: string) =>
      this.draft.report(path, `Rule ${rule.id} ${message}`, mend);
    if (!entry.when && entry.reverse === undefined && !this.draft.hasFlaw(path))
      report('has no condition.', 'Give it "reverse" or "when", or use "holds" in a mode.');
    if (rule.when && !shared)
      report('depends on a stored train, and only a shared mode stores trains.', 'Move it there.');
    if (rule.reverse !== undefined && rule.reverse in rule.needs)
      report(`makes ${rule.reverse} depend on itself.`, 'Remove it from "needs".');
    for (const [id, position] of Object.entries(rule.needs)) {
      // The field closes derails unasked, so nothing may rest on one staying open.
      if (position === 'reverse' && this.territory.devices[id]?.kind === 'derail')
        report(`needs the derail ${id} open.`, 'A rule may only need a derail normal.');
    }
    return rule;
  }

  private move(path: Path, entry: MoveEntry): Move {
    const entrance = this.one([...path, 'entrance'], entry.entrance, 'signals');
    const exit = this.one([...path, 'exit'], entry.exit, 'tracks');
    const via = this.all([...path, 'via'], entry.via, 'tracks');
    const known =
      entrance !== undefined &&
      exit !== undefined &&
      via.length === entry.via.length &&
      !this.draft.hasFlaw([...path, 'via']);
    return {
      class: entry.class,
      entrance: entrance ?? entry.entrance,
      exit: exit ?? entry.exit,
      routes: known ? routesFor(this.draft, path, this.territory, this.legs, { entrance, exit, via }) : [],
      trainWaiting: entry.trainWaiting,
      turnsBack: entry.turnsBack,
      clear: this.all([...path, 'clear'], entry.clear, 'tracks'),
      unlessStored: this.presence([...path, 'unlessStored'], entry.unlessStored),
      closeInOrder: this.all([...path, 'closeInOrder'], entry.closeInOrder, 'devices'),
    };
  }
}

function rekeyed<T>(
  table: Record<string, T>,
  keyFor: (typed: string) => string | undefined,
): Record<string, T> {
  return Object.fromEntries(
    Object.entries(table).flatMap(([typed, value]) => {
      const key = keyFor(typed);
      return key === undefined ? [] : [[key, value] as const];
    }),
  );
}
