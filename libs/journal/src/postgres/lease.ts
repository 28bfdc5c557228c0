import type { Database } from './database';
import { literal } from './literal';
import { territoryKey } from './rows';

/** One office's time as the active one. The holder is part of it, as a restored database repeats epochs. */
export interface Tenure {
  epoch: number;
  holder: string;
}

export interface LeaseState {
  /** Rises with every taking; 0 before the first. */
  epoch: number;
  /** Rises with every renewal. No clock is involved. */
  beat: number;
  /** Absent while it is free. */
  holder?: string;
  /** Where other offices reach the holder. */
  url?: string;
}

/** The right to write one territory's journal. Each call is one round trip, or rejects with a `DatabaseError`. */
export class Lease {
  private readonly territory: string;

  constructor(
    private readonly database: Database,
    territoryId: string,
  ) {
    this.territory = literal(territoryKey(territoryId));
  }

  async read(): Promise<LeaseState> {
    const [row] = await this.database.urgently<{
      epoch: number;
      beat: number;
      holder: string | null;
      url: string;
    }>(`SELECT epoch, beat, holder, url FROM highball.leases WHERE territory = ${this.territory}`);
    const { epoch = 0, beat = 0, holder, url } = row ?? {};
    return { epoch, beat, ...(typeof holder === 'string' && { holder, url }) };
  }

  /** Undefined if it has been taken or renewed since it was `seen`. `holder` is unique to the process. */
  async take(
    seen: LeaseState,
    { holder, url }: { holder: string; url: string },
  ): Promise<Tenure | undefined> {
    const [row] = await this.database.urgently<{ epoch: number }>(
      `INSERT INTO highball.leases AS lease
        VALUES (${this.territory}, ${seen.epoch + 1}, 0, ${literal(holder)}, ${literal(url)})
        ON CONFLICT (territory) DO UPDATE
          SET epoch = lease.epoch + 1, beat = lease.beat + 1, holder = excluded.holder, url = excluded.url
          WHERE lease.epoch = ${seen.epoch} AND lease.beat = ${seen.beat}
        RETURNING epoch`,
    );
    return row && { epoch: row.epoch, holder };
  }

  /** False if the tenure is over. */
  renew(tenure: Tenure): Promise<boolean> {
    return this.change('beat = beat + 1', tenure);
  }

  /** Does nothing if the tenure is over. */
  async release(tenure: Tenure): Promise<void> {
    await this.change('holder = NULL, url = NULL', tenure);
  }

  private async change(what: string, { epoch, holder }: Tenure): Promise<boolean> {
    const rows = await this.database.urgently(
      `UPDATE highball.leases SET ${what}
        WHERE territory = ${this.territory} AND epoch = ${epoch} AND holder = ${literal(holder)} RETURNING 1`,
    );
    return rows.length > 0;
  }
}
