// The modes, moves and special locking that the file declares.
import type { TrainClass } from '@highball/contracts';
import type { Path } from '@highball/documents';
import { ANY_MODE, beyondExit, get } from './lookup';
import type { Leg, Mode, Move, Positions, Presence, Rule, Territory, Zone } from './model';
import type { Draft } from './places';
import { addRoute, chainsTo } from './routes';
import type { ModeEntry, MoveEntry, RuleEntry } from './schema';
import { throughSection } from './sections';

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
      const tracks = this.tracksWithin(controlPoints);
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
    if (typeof reserved === 'string') return { [ANY_MODE]: reserved };
    const path = ['tracks', track, 'reserved'];
    return Object.fromEntries(
      Object.entries(reserved).map(([mode, kept]) => [this.draft.resolve(path, mode, modes, 'mode'), kept]),
    );
  }

  all(path: Path, ids: string[], table: keyof typeof KINDS): string[] {
    return ids.map((id, index) => this.one([...path, index], id, table));
  }

  /** Plain track that a train can reach without these control points' leave lies outside their zone. */
  private tracksWithin(controlPoints: string[]): string[] {
    const { territory } = this;
    const ways = Object.values(territory.routes).map((route) => ({
      heading: route.heading,
      ours: controlPoints.includes(get(route.legs, 0).controlPoint),
      tracks: [...route.tracks, ...beyondExit(territory, route).tracks],
    }));
    const isGuarded = (track: string) =>
      Object.values(territory.headings).every((heading) => {
        const onto = ways.filter((way) => way.heading === heading && way.tracks.includes(track));
        return onto.length > 0 && onto.every(({ ours }) => ours);
      });
    return Object.values(territory.tracks)
      .filter(
        ({ id, controlPoint, interlocked }) =>
          controlPoints.includes(controlPoint) && (interlocked || isGuarded(id)),
      )
      .map(({ id }) => id);
  }

  private one(path: Path, id: string, table: keyof typeof KINDS): string {
    return this.draft.resolve(path, id, Object.keys(this.territory[table]), KINDS[table]);
  }

  private powered(path: Path, typed: string): string {
    const id = this.one(path, typed, 'devices');
    if (this.territory.devices[id]?.hand)
      this.draft.report(path, `${id} is thrown by hand, and has locking of its own.`, 'Remove it from here.');
    return id;
  }

  private positions(path: Path, entries: Positions): Positions {
    return Object.fromEntries(
      Object.entries(entries).map(([id, position]) => [this.powered([...path, id], id), position]),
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
      reverse: entry.reverse === undefined ? undefined : this.powered([...path, 'reverse'], entry.reverse),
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
      turnsBack: entry.turnsBack,
      clear: this.all([...path, 'clear'], entry.clear, 'tracks'),
      unlessStored: this.presence([...path, 'unlessStored'], entry.unlessStored),
      closeInOrder: this.all([...path, 'closeInOrder'], entry.closeInOrder, 'devices'),
    };
  }

  /** One route for each track in `via`. Ways that also fit are told apart by the fewest switches reversed. */
  private routesFor(path: Path, entrance: string, exit: string, via: string[]): string[] {
    const signal = this.territory.signals[entrance];
    if (!signal || !(exit in this.territory.tracks)) return [];
    if (signal.automatic) {
      this.draft.report(
        path,
        `${entrance} is automatic, and takes no request.`,
        'Start the move at a controlled signal.',
      );
      return [];
    }
    const reversed = (chain: Leg[]) =>
      chain
        .flatMap((leg) => Object.entries(leg.switches))
        .filter(
          ([id, position]) => position === 'reverse' && get(this.territory.devices, id).kind === 'switch',
        ).length;
    const whole = (leg: Leg) => throughSection(this.territory, leg);
    const chains = chainsTo(this.legs, whole, entrance, exit).toSorted((a, b) => reversed(a) - reversed(b));

    return (via.length > 0 ? via : [undefined]).flatMap((track) => {
      const [best, second] = chains.filter(
        (chain) => track === undefined || chain.some((leg) => leg.tracks.includes(track)),
      );
      const way = `from ${entrance} to ${exit}${track === undefined ? '' : ` by ${track}`}`;
      if (!best) this.draft.report(path, `No route leads ${way}.`, 'Check the entrance, the exit and "via".');
      else if (second && reversed(second) === reversed(best))
        this.draft.report(path, `More than one route leads ${way}.`, 'Name a track of each in "via".');
      return best
        ? [
            addRoute(this.territory.routes, best, signal.governs, {
              via: best.length > 1 ? track : undefined,
            }),
          ]
        : [];
    });
  }
}
