import { Database, POSTGRES_JOURNAL, refuseSecondHistory } from '@highball/journal';
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { rootCertificates } from 'node:tls';
import type { Logger } from 'pino';
import { PgAccounts } from '../accounts/pg-accounts';
import type { OfficeOptions } from '../options';
import type { Undoing } from '../start/undoing';
import { Peers } from './peers';
import { Stalls } from './stalls';

/** A stop does not wait out the reads that a silent server has yet to answer. */
const CLOSE_WITHIN_MS = 500;

/** What the territories of an office on a database have in common. */
export interface Fellowship {
  database: Database;
  accounts: PgAccounts;
  peers: Peers;
  stalls: Stalls;
}

/** Offices often share one certificate, which no authority need have signed. */
function trusted(ownCertFile: string | undefined): string[] {
  const files = [process.env['NODE_EXTRA_CA_CERTS'], ownCertFile].filter((file) => file !== undefined);
  return [...rootCertificates, ...files.filter(existsSync).map((file) => readFileSync(file, 'utf8'))];
}

export async function joinFellowship(
  dbUrl: string,
  { dataDir, tls }: OfficeOptions,
  territoryIds: string[],
  log: Logger,
  onClose: Undoing['add'],
): Promise<Fellowship> {
  const database = await Database.connect(dbUrl);
  onClose(() => Promise.race([database.close(), sleep(CLOSE_WITHIN_MS, undefined, { ref: false })]));
  await refuseSecondHistory(database, dataDir, territoryIds);
  await database.use(POSTGRES_JOURNAL);
  const accounts = await PgAccounts.open(database, log);
  onClose(() => accounts.close());
  const peers = new Peers(accounts.secret, () => trusted(tls?.certFile));
  onClose(() => peers.close());
  const stalls = new Stalls();
  onClose(() => stalls.stop());
  return { database, accounts, peers, stalls };
}
