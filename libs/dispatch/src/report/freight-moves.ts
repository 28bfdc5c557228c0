// Each freight's way through a zone. The shared track outside every zone counts as one more.
import type {
  DescribedTrain,
  EventOf,
  FreightMove,
  JournalEvent,
  Sighting,
  TrackStatus,
} from '@highball/contracts';
import { find, reservedIn } from '@highball/territory';
import { secondsBetween, sightingOf, type Scene } from '../sheet/scene';
import { stretchBetween } from '../sheet/stations';
import { headOf } from '../trains/board';

interface Visit {
  move: FreightMove;
  /** A train's class may be learnt after it has come in, so every train is followed. */
  freight: boolean;
  endedAt?: string;
}

export class FreightMoves {
  private readonly visits: Visit[] = [];
  private readonly open = new Map<string, Visit>();

  constructor(
    private readonly scene: Scene,
    private readonly zone: string | undefined,
    private readonly modeNow: () => string | undefined,
  ) {
    const unseen = { seq: scene.opening.picture.seq };
    for (const train of scene.trains.values()) {
      if (train.tracks.some(this.inside)) this.follow(this.begin(train, unseen), train, unseen, unseen);
    }
  }

  take(event: JournalEvent): void {
    if (event.type === 'train') this.step(event);
    if (event.type !== 'state') return;
    for (const visit of event.kind === 'zone' ? this.open.values() : []) this.noteMode(visit);
    if (event.kind !== 'track' || event.stale || !this.locksIn(event.id, event)) return;
    const seen = sightingOf(event, this.scene.track(event.id)?.stale === false);
    for (const [trainId, { move }] of this.open) {
      if (this.scene.trains.get(trainId)?.tracks.join() === event.id) lockIn(move, event.id, seen);
    }
  }

  report(): FreightMove[] {
    const { scene } = this;
    return this.visits
      .filter(({ freight, endedAt }) => freight && scene.touches(undefined, endedAt))
      .map(({ move }) => ({
        ...move,
        lockedIn: move.lockedIn.map((stay) => {
          const [from, to] = [stay.from.time, stay.to ? stay.to.time : scene.end];
          return from === undefined || to === undefined || to < from
            ? stay
            : { ...stay, seconds: secondsBetween(from, to) };
        }),
      }));
  }

  private readonly inside = (track: string): boolean => {
    const { zones, tracks } = this.scene.territory;
    if (this.zone !== undefined) return find(zones, this.zone)?.tracks.includes(track) ?? false;
    const plan = find(tracks, track);
    if (!plan || plan.edge || Object.values(zones).some((zone) => zone.tracks.includes(track))) return false;
    return Object.keys(zones).length === 0 || reservedIn(plan, undefined) !== 'freight';
  };

  private step(event: EventOf<'train'>): void {
    const { scene } = this;
    const { train, change, seq, time } = event;
    const before = scene.trains.get(train.trainId);
    const within = change !== 'left' && change !== 'removed' && train.tracks.some(this.inside);
    const fresh = train.tracks.find((track) => !before?.tracks.includes(track));
    const jumped =
      fresh !== undefined && before?.tracks.every((id) => stretchBetween(scene.territory, id, fresh));
    const moved = fresh === undefined || jumped ? { seq } : scene.shown(fresh, 'occupied', event);
    const behind = before?.tracks.findLast((track) => !train.tracks.includes(track));
    const cleared = behind === undefined || jumped ? { seq } : scene.shown(behind, 'clear', event);

    let visit = this.open.get(train.trainId);
    if (!visit && within) {
      const from = before?.tracks.findLast((track) => !this.inside(track));
      visit = this.begin(train, { ...moved, track: from });
    }
    if (!visit) return;
    this.follow(visit, train, moved, behind === undefined ? sightingOf(event, change === 'edited') : cleared);
    if (within) return;
    const stay = visit.move.lockedIn.at(-1);
    if (stay) stay.to ??= { seq };
    visit.move.left = change === 'removed' ? sightingOf(event) : { ...cleared, track: headOf(train) };
    visit.endedAt = time;
    this.open.delete(train.trainId);
  }

  private begin({ trainId, name }: DescribedTrain, entered: FreightMove['entered']): Visit {
    const move = { trainId, name, zone: this.zone, headings: [], entered, lockedIn: [], modes: [] };
    const visit = { move, freight: false };
    this.open.set(trainId, visit);
    this.visits.push(visit);
    return visit;
  }

  /** It is locked in from when it stands wholly on a track that stores it, until its head leaves that track. */
  private follow(visit: Visit, train: DescribedTrain, moved: Sighting, cleared: Sighting): void {
    const { move } = visit;
    const { name, heading, tracks } = train;
    move.name = name;
    visit.freight = train.class === 'freight';
    if (heading && heading !== move.headings.at(-1)) move.headings.push(heading);
    this.noteMode(visit);
    const [stay, head] = [move.lockedIn.at(-1), headOf(train)];
    if (stay && stay.track !== head) stay.to ??= moved;
    if (tracks.length === 1 && this.locksIn(head, this.scene.track(head))) lockIn(move, head, cleared);
  }

  /** A stored train shows all along its move, but only the move's exit holds it. */
  private locksIn(track: string, status: TrackStatus | undefined): boolean {
    if (status?.stored !== 'freight' || !this.inside(track)) return false;
    const modes = find(this.scene.territory.zones, this.zone ?? '')?.modes ?? [];
    return modes.some(({ moves }) => moves.some((move) => move.class === 'freight' && move.exit === track));
  }

  private noteMode({ move }: Visit): void {
    const mode = this.modeNow();
    if (mode !== undefined && !move.modes.includes(mode)) move.modes.push(mode);
  }
}

function lockIn({ lockedIn }: FreightMove, track: string, from: Sighting): void {
  const last = lockedIn.at(-1);
  if (!last || last.to) lockedIn.push({ track, from });
}
