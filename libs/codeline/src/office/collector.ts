// Brings one control point's local records to the office. Polling never waits for the journal.
import type { LocalRecord } from '@highball/contracts';
import { decodePage } from '../map/page';
import { PAGE, splitLong } from '../map/registers';
import type { Connection } from '../modbus/connection';
import type { Claimant } from './claimant';
import type { Reader } from './reader';

const RETRY_MS = 1000;

export class Collector {
  private handing = false;
  private receipt: number | undefined;
  private failedMs: number | undefined;

  constructor(
    private readonly onRecords: (records: LocalRecord[]) => Promise<void>,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** One step for each poll that finds records waiting: give a receipt that is due, or fetch a page. */
  async collect(reader: Reader, connection: Connection, claimant?: Claimant): Promise<void> {
    if (claimant?.mayWrite() === false) return;
    if (this.handing || performance.now() - (this.failedMs ?? -Infinity) < RETRY_MS) return;
    if (this.receipt === undefined) {
      const words = await reader.page();
      connection.checkAlive();
      void this.hand(words);
    } else {
      const receipt = splitLong(this.receipt);
      await connection.writeHoldings(PAGE.address, claimant?.sign(receipt) ?? receipt);
      this.receipt = undefined;
    }
  }

  private async hand(words: number[]): Promise<void> {
    this.handing = true;
    try {
      const page = decodePage(words);
      if (page) await this.onRecords(page.records);
      this.receipt = page?.check;
      this.failedMs = undefined;
    } catch (error) {
      if (this.failedMs === undefined) this.onError(error);
      this.failedMs = performance.now();
    } finally {
      this.handing = false;
    }
  }
}
