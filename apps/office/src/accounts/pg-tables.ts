import { literal as quoted } from '@highball/journal';
import type { Account } from './account-store';

/**
 * `revision` changes with every write, by whomever, so that an office can ask cheaply whether anything has.
 * It is random, because a count would come round again in a restored database. A session that has ended keeps
 * its row, with no account, so that a sign-in which is written late cannot bring it back.
 */
export const ACCOUNTS_TABLES = {
  name: 'accounts',
  version: 1,
  schema: `
    CREATE TABLE highball.center (id text NOT NULL, secret text NOT NULL, revision uuid NOT NULL);
    INSERT INTO highball.center VALUES (
      left(md5(gen_random_uuid()::text), 16),
      gen_random_uuid()::text || gen_random_uuid()::text,
      gen_random_uuid()
    );
    CREATE TABLE highball.users (
      key text PRIMARY KEY,
      name text NOT NULL,
      role text NOT NULL,
      password_hash text NOT NULL
    );
    CREATE TABLE highball.sessions (
      token_hash text PRIMARY KEY,
      account text REFERENCES highball.users ON DELETE SET NULL,
      expires_ms bigint NOT NULL
    );
    CREATE FUNCTION highball.revise_accounts() RETURNS trigger LANGUAGE plpgsql AS
      'BEGIN UPDATE highball.center SET revision = gen_random_uuid(); RETURN NULL; END';
    CREATE TRIGGER revise BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE ON highball.users
      EXECUTE FUNCTION highball.revise_accounts();
    CREATE TRIGGER revise BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE ON highball.sessions
      EXECUTE FUNCTION highball.revise_accounts()`,
};

/** Names match as they do in SQLite, which folds only the letters A to Z, whatever the server's locale. */
export const keyOf = (name: string) => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase());

/** Values go into the text, so that a write is one message and an office that freezes holds no lock. */
export const literal = (text: string | undefined) => (text === undefined ? 'NULL' : quoted(text));

export const insertionOf = ({ user, role, passwordHash }: Account) =>
  `INSERT INTO highball.users VALUES (${[keyOf(user), user, role, passwordHash].map(literal).join(', ')})
    ON CONFLICT DO NOTHING RETURNING key`;
