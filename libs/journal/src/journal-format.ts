import { join } from 'node:path';
import type { StoreFormat } from './store';

export const journalFile = (dataDir: string) => join(dataDir, 'journal.db');

export const JOURNAL_FORMAT: StoreFormat = {
  name: 'journal',
  applicationId: 0x48424a4c, // "HBJL"
  version: 1,
  busyTimeoutMs: 50,
  schema: `
    CREATE TABLE events (
      seq INTEGER PRIMARY KEY,
      time_ms INTEGER NOT NULL,
      type TEXT NOT NULL,
      ref TEXT,           -- the id of its command, reminder or local record, as a JSON string
      json TEXT NOT NULL, -- the whole event, as the API gives it
      hash TEXT NOT NULL  -- SHA-256, in hex, of the hash before followed by json
    ) STRICT;
    CREATE INDEX events_by_time ON events (time_ms);
    CREATE INDEX events_by_ref ON events (ref, type) WHERE ref IS NOT NULL;
    CREATE TRIGGER events_in_order BEFORE INSERT ON events
      WHEN NEW.seq IS NOT (SELECT coalesce(max(seq), 0) + 1 FROM events)
      BEGIN SELECT RAISE(ABORT, 'The journal is append-only'); END;
    CREATE TRIGGER events_never_change BEFORE UPDATE ON events
      BEGIN SELECT RAISE(ABORT, 'The journal is append-only'); END;
    CREATE TRIGGER events_never_go BEFORE DELETE ON events
      BEGIN SELECT RAISE(ABORT, 'The journal is append-only'); END;

    -- The kind is part of every key, so that a subject's events of one kind lie together.
    CREATE TABLE search_keys (
      subject TEXT NOT NULL,
      kind TEXT NOT NULL,
      seq INTEGER NOT NULL,
      PRIMARY KEY (subject, kind, seq)
    ) STRICT, WITHOUT ROWID;

    -- Spares a start the search of every command for one that has no outcome.
    CREATE TABLE open_commands (ref TEXT PRIMARY KEY, seq INTEGER NOT NULL) STRICT;
    CREATE TRIGGER command_opens AFTER INSERT ON events WHEN NEW.type = 'command'
      BEGIN INSERT OR REPLACE INTO open_commands VALUES (NEW.ref, NEW.seq); END;
    CREATE TRIGGER outcome_closes AFTER INSERT ON events WHEN NEW.type = 'outcome'
      BEGIN DELETE FROM open_commands WHERE ref = NEW.ref; END;

    CREATE TABLE checkpoints (seq INTEGER PRIMARY KEY, json TEXT NOT NULL) STRICT;
    CREATE TABLE territories (fingerprint TEXT PRIMARY KEY, json TEXT NOT NULL) STRICT;
    CREATE TABLE watch (id INTEGER PRIMARY KEY CHECK (id = 1), until_ms INTEGER NOT NULL) STRICT`,
};
