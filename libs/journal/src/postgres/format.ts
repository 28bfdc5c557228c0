import { JOURNAL_FORMAT } from '../journal-format';
import { BY_INDEX, SEARCH_FUNCTIONS } from './search';
import type { Tables } from './tables';

/** Compared byte by byte, so that no change of the system's locales can spoil an index. */
const KEY = 'text COLLATE "C"';

/** The error code of a write whose tenure is over. */
export const DEPOSED = 'HB001';

/** The tables of a SQLite journal with the territory added to each, and the leases. */
export const POSTGRES_JOURNAL: Tables = {
  name: 'journal',
  version: 1,
  schema: `
    CREATE TABLE highball.leases (
      territory ${KEY} PRIMARY KEY,
      epoch bigint NOT NULL,
      beat bigint NOT NULL,
      holder text,
      url text,
      UNIQUE (territory, epoch, holder) -- makes them a key, for the lock in hold()
    );

    CREATE TABLE highball.events (
      territory ${KEY} NOT NULL,
      seq bigint NOT NULL,
      time_ms bigint NOT NULL,
      type ${KEY} NOT NULL,
      ref ${KEY},
      json text NOT NULL, -- not jsonb, which would not keep the bytes that were hashed
      hash text NOT NULL,
      PRIMARY KEY (territory, seq)
    );
    CREATE INDEX events_by_time ON highball.events (territory, time_ms, seq);
    CREATE INDEX events_by_ref ON highball.events (ref, type, territory) WHERE ref IS NOT NULL;

    CREATE TABLE highball.search_keys (
      territory ${KEY}, subject ${KEY}, kind ${KEY}, seq bigint, PRIMARY KEY (territory, subject, kind, seq)
    );
    CREATE TABLE highball.open_commands (
      territory ${KEY}, ref ${KEY}, seq bigint NOT NULL, PRIMARY KEY (territory, ref)
    );
    CREATE TABLE highball.checkpoints (
      territory ${KEY}, seq bigint, json text NOT NULL, PRIMARY KEY (territory, seq)
    );
    CREATE TABLE highball.territories (
      territory ${KEY}, fingerprint ${KEY}, json text NOT NULL,
      position bigint GENERATED ALWAYS AS IDENTITY,
      PRIMARY KEY (territory, fingerprint)
    );
    CREATE TABLE highball.watch (territory ${KEY} PRIMARY KEY, until_ms bigint NOT NULL);

    CREATE FUNCTION highball.refuse() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN RAISE 'The journal is append-only'; END $$;
    CREATE TRIGGER events_never_change BEFORE UPDATE OR DELETE OR TRUNCATE ON highball.events
      FOR EACH STATEMENT EXECUTE FUNCTION highball.refuse();

    CREATE FUNCTION highball.admit() RETURNS trigger LANGUAGE plpgsql ${BY_INDEX} AS $$
    BEGIN
      IF NEW.seq <> 1 + coalesce(
        (SELECT seq FROM highball.events WHERE territory = NEW.territory ORDER BY seq DESC LIMIT 1), 0
      ) THEN RAISE 'The journal is append-only'; END IF;
      IF NEW.type = 'command' THEN
        INSERT INTO highball.open_commands VALUES (NEW.territory, NEW.ref, NEW.seq)
          ON CONFLICT (territory, ref) DO UPDATE SET seq = NEW.seq;
      ELSIF NEW.type = 'outcome' THEN
        DELETE FROM highball.open_commands WHERE territory = NEW.territory AND ref = NEW.ref;
      END IF;
      RETURN NEW;
    END $$;
    CREATE TRIGGER events_in_order BEFORE INSERT ON highball.events
      FOR EACH ROW EXECUTE FUNCTION highball.admit();

    -- The lock lasts until the commit, so a takeover comes wholly before a write or wholly after it.
    -- It is on the key alone, so that a long write does not stop the beat.
    CREATE FUNCTION highball.hold(whose text, its_epoch bigint, its_holder text) RETURNS void
    LANGUAGE plpgsql AS $$
    BEGIN
      PERFORM FROM highball.leases WHERE territory = whose AND epoch = its_epoch AND holder = its_holder
        FOR KEY SHARE;
      IF NOT FOUND THEN RAISE 'The lease has passed on' USING ERRCODE = '${DEPOSED}'; END IF;
    END $$;

    -- Keys left by a tail that was cut off are for verification to find, and must not stop the office.
    CREATE FUNCTION highball.store(whose text, new_events json, new_keys json) RETURNS void
    LANGUAGE plpgsql AS $$
    BEGIN
      INSERT INTO highball.events SELECT whose, * FROM json_to_recordset(new_events)
        AS given (seq bigint, time_ms bigint, type text, ref text, json text, hash text);
      INSERT INTO highball.search_keys SELECT whose, * FROM json_to_recordset(new_keys)
        AS given (subject text, kind text, seq bigint) ON CONFLICT DO NOTHING;
    END $$;

    -- Writes only on top of hash_before, so it can be sent twice. Gives the hash that the journal ends with.
    CREATE FUNCTION highball.append(
      whose text, its_epoch bigint, its_holder text, hash_before text, new_events json, new_keys json
    ) RETURNS text LANGUAGE plpgsql ${BY_INDEX} AS $$
    DECLARE head text;
    BEGIN
      PERFORM highball.hold(whose, its_epoch, its_holder);
      PERFORM pg_advisory_xact_lock(${JOURNAL_FORMAT.applicationId}, hashtext(whose));
      SELECT hash INTO head FROM highball.events WHERE territory = whose ORDER BY seq DESC LIMIT 1;
      IF coalesce(head, repeat('0', 64)) <> hash_before THEN RETURN head; END IF;
      PERFORM highball.store(whose, new_events, new_keys);
      RETURN (SELECT hash FROM highball.events WHERE territory = whose ORDER BY seq DESC LIMIT 1);
    END $$;

    ${SEARCH_FUNCTIONS}`,
};
