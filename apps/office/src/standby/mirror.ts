import type { Bus } from '@highball/bus';
import type { JournalEvent } from '@highball/contracts';
import { BLANK_PICTURE, fold, pictureAt, type Picture } from '@highball/dispatch';
import type { JournalReader } from '@highball/journal';
import type { Territory } from '@highball/territory';
import type { Logger } from 'pino';

const PAGE = 2000;

const nameOf = (event: JournalEvent | undefined) => event && `${event.seq} ${event.time}`;

/** The fold of a journal that another office writes. It hands each event on once, and in order. */
export class Mirror {
  picture: Picture = BLANK_PICTURE;
  /** The one in force, which need not be this office's own. */
  territory: Territory;
  lastTimeMs = 0;
  /** The last read failed. */
  unreadable = false;
  private reading: Promise<void> | undefined;
  /** Names the last `office-started` that was folded. */
  private opening: string | undefined;

  constructor(
    private readonly own: Territory,
    private readonly journal: JournalReader,
    private readonly onward: Bus,
    private readonly log: Logger,
    private readonly onRewound: () => void,
  ) {
    this.territory = own;
  }

  async start(): Promise<void> {
    const opening = await this.lastOpening();
    const head = await this.journal.head();
    if (!head) return;
    const picture = await pictureAt(this.journal, head.seq);
    this.opening = nameOf(opening);
    await this.learnTerritory(picture.fingerprint);
    [this.picture, this.lastTimeMs] = [picture, Date.parse(head.time)];
  }

  /**
   * For the start of each term. A database that was restored, or replaced by a replica that lagged, may have
   * lost events that were folded here, and has then given their numbers to others. Never rejects.
   */
  async realign(): Promise<void> {
    try {
      const opening = await this.lastOpening();
      await this.reach(opening?.seq ?? 0);
      if (this.unreadable || nameOf(opening) === this.opening) return;
      this.log.warn(
        { seq: this.picture.seq },
        'The journal is not as this office had it, and is read afresh',
      );
      await this.start();
      this.onRewound();
    } catch {
      this.unreadable = true;
    }
  }

  /** Goes on from where this office's own term ended. */
  resume(picture: Picture, lastTimeMs: number): void {
    if (picture.seq < this.picture.seq) return;
    [this.picture, this.lastTimeMs, this.territory] = [picture, lastTimeMs, this.own];
  }

  /** Takes a batch from the bus if it is the very next. A start may bring a territory, which only the journal has. */
  offer(events: readonly JournalEvent[]): void {
    const { seq } = this.picture;
    if ((events.at(-1)?.seq ?? 0) <= seq) return;
    const isNext = events.every(
      (event, index) => event.seq === seq + index + 1 && event.type !== 'office-started',
    );
    if (isNext) this.take(events);
    else void this.readOn();
  }

  /** Never rejects. */
  readOn(): Promise<void> {
    return (this.reading ??= this.read()
      .then(
        () => void (this.unreadable = false),
        (err: unknown) => {
          if (!this.unreadable) this.log.warn({ err }, 'The journal cannot be read');
          this.unreadable = true;
        },
      )
      .finally(() => (this.reading = undefined)));
  }

  /** Reads all that is committed now, which a read that is already under way may miss. Never rejects. */
  async readToEnd(): Promise<void> {
    await this.reading;
    await this.readOn();
  }

  /** Reads on if `seq` has yet to come. A read that is already under way may end short of it. */
  async reach(seq: number): Promise<void> {
    if (this.picture.seq < seq) await this.readOn();
    if (this.picture.seq < seq && !this.unreadable) await this.readOn();
  }

  private async read(): Promise<void> {
    for (let more = true; more;) {
      const events = await this.journal.read(this.picture.seq, PAGE);
      const start = events.findLast((event) => event.type === 'office-started');
      if (start) {
        await this.learnTerritory(start.fingerprint);
        this.opening = nameOf(start);
      }
      this.take(events.filter(({ seq }) => seq > this.picture.seq));
      more = events.length === PAGE;
    }
  }

  private async lastOpening(): Promise<JournalEvent | undefined> {
    const { events } = await this.journal.search(
      { kinds: ['office-started'] },
      { order: 'newest', limit: 1 },
    );
    return events[0];
  }

  private take(events: readonly JournalEvent[]): void {
    const last = events.at(-1);
    if (!last) return;
    this.picture = fold(this.picture, events);
    this.lastTimeMs = Date.parse(last.time);
    this.onward.publish(events);
  }

  private async learnTerritory(fingerprint = this.own.fingerprint): Promise<void> {
    if (fingerprint === this.territory.fingerprint) return;
    const json = fingerprint === this.own.fingerprint ? undefined : await this.journal.territory(fingerprint);
    this.territory = json === undefined ? this.own : (JSON.parse(json) as Territory);
  }
}
