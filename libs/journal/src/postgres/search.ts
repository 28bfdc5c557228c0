import { merge, SEEKS_PER_PAGE, type Found, type Query } from '../search-index';
import type { Session } from './database';
import { shortened, whole } from './rows';

/** Statistics lag behind a young journal, and a plan made for an empty table would be kept. */
export const BY_INDEX = 'SET enable_seqscan = off SET enable_bitmapscan = off';

const run = (order: 'ASC' | 'DESC', subject: string, limit: string) => `
  SELECT seq FROM highball.search_keys WHERE territory = whose AND subject = ${subject} AND kind = this_kind
    AND seq BETWEEN ${order === 'ASC' ? 'here AND stop' : 'stop AND here'} ORDER BY seq ${order} LIMIT ${limit}`;

/** What `IndexSearch` does, inside the server, where its thousands of look-ups cost no round trips. */
export const SEARCH_FUNCTIONS = `
  CREATE FUNCTION highball.kinds_under(whose text, one text) RETURNS SETOF text
  LANGUAGE plpgsql STABLE ${BY_INDEX} AS $$
  DECLARE this_kind text := '';
  BEGIN
    LOOP
      SELECT kind INTO this_kind FROM highball.search_keys
        WHERE territory = whose AND subject = one AND kind > this_kind ORDER BY kind LIMIT 1;
      EXIT WHEN NOT FOUND;
      RETURN NEXT this_kind;
    END LOOP;
  END $$;

  CREATE FUNCTION highball.search_kind(
    whose text, subjects text[], this_kind text, here bigint, stop bigint, step integer, most bigint, seeks bigint,
    OUT seqs bigint[], OUT unseen bigint
  ) LANGUAGE plpgsql STABLE ${BY_INDEX} AS $$
  DECLARE one text; candidate bigint;
  BEGIN
    IF cardinality(subjects) = 1 THEN
      IF step > 0 THEN seqs := ARRAY(${run('ASC', 'subjects[1]', 'most + 1')});
      ELSE seqs := ARRAY(${run('DESC', 'subjects[1]', 'most + 1')}); END IF;
      RETURN;
    END IF;
    seqs := '{}';
    WHILE seeks > 0 AND cardinality(seqs) <= most LOOP
      candidate := here;
      FOREACH one IN ARRAY subjects LOOP
        IF step > 0 THEN here := (${run('ASC', 'one', '1')});
        ELSE here := (${run('DESC', 'one', '1')}); END IF;
        IF here IS NULL THEN RETURN; END IF;
      END LOOP;
      IF here = candidate THEN seqs := seqs || here; here := here + step; END IF;
      seeks := seeks - cardinality(subjects);
    END LOOP;
    unseen := here;
  END $$`;

const SEARCH = `
  WITH shared AS (
    SELECT kind FROM unnest($2::text[]) AS subject, highball.kinds_under($1, subject) AS kind
    WHERE $3::text[] IS NULL OR kind = ANY($3) GROUP BY kind HAVING count(*) = cardinality($2)
  )
  SELECT to_json(seqs) AS seqs, unseen FROM shared,
    highball.search_kind($1, $2, kind, $4, $5, $6, $7, ${SEEKS_PER_PAGE} / greatest(1, (SELECT count(*) FROM shared)))`;

export async function searchIndex(session: Session, territory: string, query: Query): Promise<Found> {
  const { subjects, kinds, start, end, step, limit } = query;
  const parts = await session.query<{ seqs: number[]; unseen: number | null }>(SEARCH, [
    territory,
    subjects.map(shortened),
    kinds?.filter((kind) => !kind.includes('\0')) ?? null,
    ...[start, end, step, limit].map(whole),
  ]);
  return merge(
    parts.map(({ seqs, unseen }) => ({ seqs, next: unseen ?? undefined })),
    query,
  );
}
