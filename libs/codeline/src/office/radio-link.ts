// Listens to the train radio of one control point, on a connection of its own, so that no poll and no control
// ever waits for it. It sends nothing unless it is asked to listen.
import type { CabReport } from '@highball/contracts';
import { annexLength, decodeAnnex } from '../map/annex';
import type { Chart } from '../map/chart';
import { decodeReports, newsOf } from '../map/radio';
import { longAt, RADIO } from '../map/registers';
import { Connection, type Endpoint } from '../modbus/connection';
import type { LinkContext } from './link';
import { Reader, readWhole } from './reader';

/** Another office's read may take a new copy between two of ours. */
const ATTEMPTS = 3;

export class RadioLink {
  private connection: Connection | undefined;
  private last: { news: number; reports: CabReport[] } | undefined;
  private turn: Promise<unknown> = Promise.resolve();
  /** The listens that have yet to begin, which all who ask meanwhile share. */
  private readonly waiting = new Map<Listening, Promise<CabReport[] | undefined>>();
  private closed = false;

  constructor(
    private readonly chart: Chart,
    private readonly endpoint: Endpoint,
    private readonly context: Pick<LinkContext, 'fingerprint' | 'replyTimeoutMs'>,
  ) {}

  /** Undefined if it cannot be heard. While there is no news, `news` gives the same list again. */
  listen(wanted: Listening): Promise<CabReport[] | undefined> {
    const shared = this.waiting.get(wanted);
    if (shared) return shared;
    const heard = this.turn.then(async () => {
      this.waiting.delete(wanted);
      try {
        return this.closed ? undefined : await this.read(wanted);
      } catch {
        this.hangUp();
        return undefined;
      }
    });
    this.waiting.set(wanted, heard);
    this.turn = heard;
    return heard;
  }

  async close(): Promise<void> {
    this.closed = true;
    this.hangUp();
    await this.turn;
  }

  private hangUp(): void {
    this.connection?.close();
    this.connection = this.last = undefined;
  }

  private async read(wanted: Listening): Promise<CabReport[] | undefined> {
    const connection = this.connection ?? (await this.connect());
    const news = longAt(await connection.readInputs(RADIO.address + RADIO.news, 2), 0);
    if (news === 0) return [];
    if (wanted === 'news' && news === this.last?.news) return this.last.reports;
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const copy = decodeAnnex(await readWhole(connection, RADIO.address + RADIO.reports, annexLength));
      if (!copy) continue;
      const reports = decodeReports(copy.words);
      this.last = { news: newsOf(reports), reports };
      return reports;
    }
    return undefined;
  }

  private async connect(): Promise<Connection> {
    const connection = new Connection(this.endpoint, this.context.replyTimeoutMs, () => {
      if (this.connection === connection) this.connection = undefined;
    });
    this.connection = connection;
    await connection.open();
    await Reader.identify(connection, this.chart, this.context.fingerprint);
    return connection;
  }
}

/** `news` costs one request unless a train has come, gone or been in trouble. `all` reads every report afresh. */
export type Listening = 'news' | 'all';
