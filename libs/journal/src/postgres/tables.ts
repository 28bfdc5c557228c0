import { StoreError } from '../store-error';
import type { Session } from './database';
import { literal } from './literal';

/** What one part of the product keeps in the schema `highball`. */
export interface Tables {
  /** What a user would call it. */
  name: string;
  version: number;
  schema: string;
}

const MAKING_LOCK = 0x48424c4c; // "HBLL"

const HAS_FORMATS = "SELECT 1 FROM pg_tables WHERE schemaname = 'highball' AND tablename = 'formats'";

/** Throws a `StoreError` if they are there in a newer format. */
export async function hasTables(session: Session, { name, version }: Tables): Promise<boolean> {
  if ((await session.query(HAS_FORMATS)).length === 0) return false;
  const sql = 'SELECT version FROM highball.formats WHERE name = $1';
  const [found] = await session.query<{ version: number }>(sql, [name]);
  if (!found || found.version <= version) return found !== undefined;
  throw new StoreError(
    session.name,
    `This database keeps its ${name} in format ${found.version}, from a newer version of Highball; this one reads format ${version}.`,
    'Upgrade Highball, or use another database.',
    'newer',
  );
}

/** One message, so that an office which freezes in the middle keeps no other from starting. */
export const makingOf = ({ name, version, schema }: Tables) => `
  SELECT pg_advisory_xact_lock(${MAKING_LOCK});
  DO $making$ BEGIN
    IF NOT EXISTS (SELECT 1 FROM pg_namespace WHERE nspname = 'highball') THEN CREATE SCHEMA highball; END IF;
    IF NOT EXISTS (${HAS_FORMATS}) THEN
      CREATE TABLE highball.formats (name text PRIMARY KEY, version integer NOT NULL);
    END IF;
    INSERT INTO highball.formats VALUES (${literal(name)}, ${version}) ON CONFLICT DO NOTHING;
    IF FOUND THEN EXECUTE ${literal(schema)}; END IF;
  END $making$`;
