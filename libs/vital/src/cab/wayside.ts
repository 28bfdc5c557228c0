// Feeds cab codes to the rails. Each block's code follows from how fast a train may enter the next, so the work
// goes back against the traffic, from one control point to the one behind by their reports.
import type { CabCodes, Heading } from '@highball/contracts';
import type { ByClass, CabBlock, CabSignals, Feed } from '@highball/territory';
import { isCallOn } from '../conflicts';
import type { LocalLeg } from '../legs';
import { must, TIMER, type Site } from '../site';
import type { CabState } from '../state';
import { clearBlocks } from '../traffic';
import { BlockCoder, each, STOP } from './block-code';
import { unreachedMph, untoldMph } from './late-restrictions';

export function feedCodes(site: Site, legs: LocalLeg[]): void {
  const { cabSignals } = site.territory;
  if (cabSignals) site.state.cab = new Feeder(site, cabSignals, legs).feedAll();
}

/** What a track carries, from whichever control points feed it and can be heard. */
export function codesOn({ state }: Site, track: string): CabCodes | undefined {
  if (!state.cab) return undefined;
  const peers = Object.entries(state.heard).filter(([id]) => !state.silent.includes(id));
  const fed = [state, ...peers.map(([, report]) => report)].flatMap(({ cab }) => cab?.codes[track] ?? []);
  return fed.length > 0 ? fed.reduce((all, codes) => ({ ...all, ...codes })) : undefined;
}

class Feeder {
  private readonly fed: CabState = { codes: {}, entries: {}, admitted: [], armed: [] };
  private readonly coder: BlockCoder;
  /** For each of its signals that lets a train by at speed, how fast. */
  private readonly passing = new Map<string, () => ByClass>();

  constructor(
    private readonly site: Site,
    private readonly cab: CabSignals,
    private readonly legs: LocalLeg[],
  ) {
    this.coder = new BlockCoder(site.territory, cab);
  }

  feedAll(): CabState {
    const admitting = this.legs.filter((leg) => this.admits(leg));
    for (const { entrance, cab } of clearBlocks(this.site))
      this.passing.set(entrance, () => this.entryTo(must(cab).onto));
    for (const leg of admitting.filter(({ state }) => state.signal === 'clear'))
      this.passing.set(leg.plan.entrance, () => this.feedLeg(leg));

    for (const { id, controlPoint } of Object.values(this.cab.feeds))
      if (controlPoint === this.site.id) this.entryTo(id);
    for (const leg of admitting.filter(({ state }) => state.reached > 0)) this.feedLeg(leg);
    return this.fed;
  }

  /** Its signal is clear, or was so when its train passed. One that ran a Stop signal gets no code. */
  private admits({ state }: LocalLeg): boolean {
    const name = `${state.claim} ${state.index}`;
    const admits =
      state.reached === 0 ? state.signal === 'clear' : this.site.state.cab?.admitted.includes(name);
    if (admits) this.fed.admitted.push(name);
    return admits ?? false;
  }

  /** From the train's head onward, so that nothing that follows it past the signal finds a code. */
  private feedLeg({ state, plan, claim, route }: LocalLeg): ByClass {
    const { blocks, onto } = must(plan.cab);
    const ahead = blocks.slice(Math.max(0, state.reached - 1));
    const locked = Object.keys(plan.freedBy).filter((id) => id in claim.devices);
    if (locked.some((id) => this.site.proved(id) !== claim.devices[id])) return STOP;
    if (!isCallOn(claim)) return this.feedBlocks(ahead, route.heading, this.entryTo(onto));
    for (const { track } of ahead)
      if (!this.isDead(track)) this.put(track, route.heading, this.coder.restricted);
    return STOP;
  }

  private entryTo(id: string): ByClass {
    const { site, fed } = this;
    const feed = must(this.cab.feeds[id]);
    if (feed.controlPoint === site.id)
      return (fed.entries[id] ??= this.feedBlocks(feed.blocks, feed.heading, this.exitFrom(feed)));
    if (site.unavailable([feed.controlPoint])) return STOP;
    return site.state.heard[feed.controlPoint]?.cab?.entries[id] ?? STOP;
  }

  /** The field cannot see past an edge, so a train leaves as if toward a signal at Stop. */
  private exitFrom({ signal }: Feed): ByClass {
    if (signal === undefined) return each((trainClass) => this.site.territory.trains[trainClass].approachMph);
    return this.passing.get(signal)?.() ?? STOP;
  }

  /** Gives how fast a train may enter the first of them. */
  private feedBlocks(blocks: CabBlock[], heading: Heading, exitMph: ByClass): ByClass {
    const { site } = this;
    return blocks.reduceRight((onwardMph, block) => {
      const { track } = block;
      const timing = this.runChangePoint(block, heading);
      if (this.isDead(track)) return STOP;
      // Only a track's owner knows of its restrictions and protections.
      const unknown = site.unavailable([site.ownerOf(track)]) !== undefined;
      const limits = this.limitsIn(block);
      const { code, held, entryMph } = this.coder.code(block, limits, unknown ? STOP : onwardMph);
      const untold =
        this.cab.system === 'e-atc'
          ? Math.min(
              untoldMph(site, this.fed, track, heading),
              unreachedMph(site, this.fed, { track, limits }, heading, entryMph),
            )
          : Infinity;
      if (!this.coder.hides(code, untold))
        this.put(track, heading, timing && !unknown ? (held ?? code) : code);
      return unknown || site.circuit(track) !== 'clear' ? STOP : entryMph;
    }, exitMph);
  }

  private isDead(track: string): boolean {
    const { site } = this;
    return (
      site.blocked([track])?.name === 'protected' ||
      (site.intruded([track]) ?? site.open([track])) !== undefined
    );
  }

  private limitsIn({ track, limits, entryMilepost, exitMilepost, lengthFt }: CabBlock): CabBlock['limits'] {
    if (this.cab.system !== 'e-atc') return limits;
    const ftTo = (milepost: number) =>
      ((milepost - entryMilepost) / (exitMilepost - entryMilepost)) * lengthFt;
    const temporary = this.site.restrictions(track).flatMap(({ fromMilepost, toMilepost, mph }) => {
      const ends = [ftTo(fromMilepost), ftTo(toMilepost)];
      const [start, end] = [Math.min(...ends), Math.max(...ends)];
      return end < 0 || start > lengthFt ? [] : [{ ft: Math.max(0, start), mph: each(() => mph) }];
    });
    return [...limits, ...temporary];
  }

  /**
   * True while a time code change point may hold its code. It is armed only by a train on the track behind, so
   * that one which shows again deep in the block, after a loss of shunt or a restart, does not start it afresh.
   */
  private runChangePoint({ track, change }: CabBlock, heading: Heading): boolean {
    if (!change) return false;
    const { site } = this;
    const timer = TIMER.codeChange(track, heading);
    if (site.circuit(track) !== 'clear') {
      if (site.state.cab?.armed.includes(timer)) site.start(timer, change.delayS);
      return site.running(timer);
    }
    site.stop(timer);
    const armed =
      site.circuit(change.behind) === 'occupied' && !site.unavailable([site.ownerOf(change.behind)]);
    if (armed) this.fed.armed.push(timer);
    return armed;
  }

  private put(track: string, heading: Heading, code: string | undefined): void {
    if (code !== undefined) (this.fed.codes[track] ??= {})[heading] = code;
  }
}
