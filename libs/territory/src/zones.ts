// The modes, moves and special locking that the file declares.
import type { TrainClass } from '@highball/contracts';
import type { Path } from '@highball/documents';
import { get } from './lookup';
import type { Leg, Mode, Move, Positions, Presence, Rule, Territory, Zone } from './model';
import type { Draft } from './places';
import { addRoute, chainsTo } from './routes';
import type { ModeEntry, MoveEntry, RuleEntry } from './schema';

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
    const zones = Object.entries(this.draft.value.zones).map(([id, entry]): Zone => {
      const path = ['zones', id];
      const controlPoints = [
        ...new Set(this.all([...path, 'controlPoints'], entry.controlPoints, 'controlPoints')),
      ];
      const tracks = Object.values(this.territory.tracks)
        .filter(({ edge, controlPoint }) => !edge && controlPoints.includes(controlPoint))
        .map((track) => track.id);
      const modeIds = entry.modes.map((mode) => mode.id);
      const modes = entry.modes.map((mode, index) => {
        if (modeIds.indexOf(mode.id) < index || RESERVED_MODES.includes(mode.id)) {
          this.draft.report([...path, 'modes', index], `The mode id ${mode.id} is taken.`, 'Choose another.');
        }
        return this.mode([...path, 'modes', index], mode);
      });
      const schedule = entry.schedule.map(({ from, mode }, index) => {
        const at = [...path, 'schedule', index];
        const time = from.padStart(5, '0');
        if (time <= (entry.schedule[index - 1]?.from.padStart(5, '0') ?? '')) {
          this.draft.report(
            at,
            `${time} is not later than the entry before it.`,
            'List the schedule in the order of the day.',
          );
        }
        return { from: time, mode: this.draft.resolve(at, mode, modeIds, 'mode') };
      });
      return { id, name: entry.name ?? id, controlPoints, tracks, modes, schedule };
    });
    return Object.fromEntries(zones.map((zone) => [zone.id, zone]));
  }

  /** Which class a track is kept for, by mode. */
  reserved(track: string, modes: string[]): Record<string, TrainClass> {
    const reserved = get(this.draft.value.tracks, track).reserved ?? {};
    if (typeof reserved === 'string') return Object.fromEntries(modes.map((mode) => [mode, reserved]));
    const path = ['tracks', track, 'reserved'];
    return Object.fromEntries(
      Object.entries(reserved).map(([mode, kept]) => [this.draft.resolve(path, mode, modes, 'mode'), kept]),
    );
  }

  all(path: Path, ids: string[], table: keyof typeof KINDS): string[] {
    return ids.map((id, index) => this.one([...path, index], id, table));
  }

  private one(path: Path, id: string, table: keyof typeof KINDS): string {
    return this.draft.resolve(path, id, Object.keys(this.territory[table]), KINDS[table]);
  }

  private positions(path: Path, entries: Positions): Positions {
    return Object.fromEntries(
      Object.entries(entries).map(([id, position]) => [this.one([...path, id], id, 'devices'), position]),
    );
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
    if (shared !== entry.moves.length > 0) {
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
      reverse:
        entry.reverse === undefined ? undefined : this.one([...path, 'reverse'], entry.reverse, 'devices'),
      needs: this.positions([...path, 'needs'], entry.needs),
      opensOnlyWithClear: this.all([...path, 'opensOnlyWithClear'], entry.opensOnlyWithClear, 'tracks'),
    };
    const report = (message: string, mend: string) =>
      this.draft.report(path, `Rule ${rule.id} ${message}`, mend);
    if (!rule.when && rule.reverse === undefined)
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
    return {
      class: entry.class,
      entrance,
      exit,
      routes: this.routesFor(path, entrance, exit, this.all([...path, 'via'], entry.via, 'tracks')),
      trainWaiting: entry.trainWaiting,
      clear: this.all([...path, 'clear'], entry.clear, 'tracks'),
      unlessStored: this.presence([...path, 'unlessStored'], entry.unlessStored),
      closeInOrder: this.all([...path, 'closeInOrder'], entry.closeInOrder, 'devices'),
    };
  }

  /** One route for each track in `via`. Ways that also fit are told apart by the fewest switches reversed. */
  private routesFor(path: Path, entrance: string, exit: string, via: string[]): string[] {
    const signal = this.territory.signals[entrance];
    if (!signal || !(exit in this.territory.tracks)) return [];
    const reversed = (chain: Leg[]) =>
      chain
        .flatMap((leg) => Object.entries(leg.switches))
        .filter(
          ([id, position]) => position === 'reverse' && get(this.territory.devices, id).kind === 'switch',
        ).length;
    const chains = chainsTo(this.legs, entrance, exit).toSorted((a, b) => reversed(a) - reversed(b));

    return (via.length > 0 ? via : [undefined]).flatMap((track) => {
      const [best, second] = chains.filter(
        (chain) => track === undefined || chain.some((leg) => leg.tracks.includes(track)),
      );
      const way = `from ${entrance} to ${exit}${track === undefined ? '' : ` by ${track}`}`;
      if (!best) this.draft.report(path, `No route leads ${way}.`, 'Check the entrance, the exit and "via".');
      else if (second && reversed(second) === reversed(best))
        this.draft.report(path, `More than one route leads ${way}.`, 'Name a track of each in "via".');
      return best
        ? [addRoute(this.territory.routes, best, signal.governs, best.length > 1 ? track : undefined)]
        : [];
    });
  }
}
