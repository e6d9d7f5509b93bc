-- Append-only, hash-chained tables. docs/records.md describes the chain, and ChainCheck works it out again.

CREATE TABLE record_table (
    name      text PRIMARY KEY,
    -- Those that are hashed. The list only grows, and each link says how many of them it covers.
    columns   text[]  NOT NULL,
    mutable   text[]  NOT NULL,
    purgeable boolean NOT NULL
);

-- Numbers the statements that write to such tables. Each row has its statement's number in "written_in".
CREATE SEQUENCE record_write;

-- One link for each such statement. It gets its place in the chain when its transaction commits.
CREATE TABLE record_link (
    written_in bigint  NOT NULL,
    row_count  bigint  NOT NULL,
    number     bigint  UNIQUE,
    sealed_at  timestamptz,
    width      integer NOT NULL,
    table_name text    NOT NULL,
    digest     bytea   NOT NULL,
    -- The first four bytes of each row's hash, which tell the changed row from its neighbours.
    marks      bytea   NOT NULL,
    hash       bytea,
    PRIMARY KEY (table_name, written_in)
);
ALTER TABLE record_link ALTER marks SET STORAGE EXTERNAL;

CREATE TABLE record_head (number bigint NOT NULL, hash bytea NOT NULL);
INSERT INTO record_head VALUES (0, '');

CREATE FUNCTION record_clock() RETURNS timestamptz LANGUAGE sql AS 'SELECT now()';

CREATE FUNCTION record_refuse() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'What is in % is a record, and is never changed or removed.', tg_table_name;
END $$;

CREATE FUNCTION record_begin() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM nextval('record_write');
    RETURN NULL;
END $$;

-- The head is locked only while the server commits, as the last lock of all. So writers cannot deadlock on it,
-- and a frozen replica cannot hold it.
CREATE FUNCTION record_seal() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    at timestamptz := record_clock();
BEGIN
    WITH head AS (
        UPDATE record_head SET number = number + 1, hash = sha256(hash || NEW.digest || convert_to(concat_ws(' ',
            number + 1, NEW.table_name, NEW.written_in, NEW.width, NEW.row_count,
            (extract(epoch FROM at) * 1000000)::bigint), 'UTF8'))
        RETURNING number, hash)
    UPDATE record_link SET number = head.number, hash = head.hash, sealed_at = at FROM head
    WHERE table_name = NEW.table_name AND written_in = NEW.written_in;
    RETURN NULL;
END $$;

CREATE CONSTRAINT TRIGGER record_seal AFTER INSERT ON record_link
    DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION record_seal();
CREATE TRIGGER record_stays BEFORE UPDATE ON record_link
    FOR EACH ROW WHEN (OLD.number IS NOT NULL) EXECUTE FUNCTION record_refuse();
CREATE TRIGGER record_remains BEFORE DELETE OR TRUNCATE ON record_link EXECUTE FUNCTION record_refuse();
CREATE TRIGGER record_stays BEFORE UPDATE ON record_head
    FOR EACH ROW WHEN (NEW.number <> OLD.number + 1) EXECUTE FUNCTION record_refuse();
CREATE TRIGGER record_remains BEFORE INSERT OR DELETE OR TRUNCATE ON record_head EXECUTE FUNCTION record_refuse();
CREATE TRIGGER record_remains BEFORE DELETE OR TRUNCATE ON record_table EXECUTE FUNCTION record_refuse();

-- A row may go only under a recorded purge, which in turn cannot reach into the last five years.
CREATE FUNCTION record_check_purge() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF EXISTS (
        SELECT FROM (SELECT DISTINCT written_in FROM gone) g
        LEFT JOIN record_link l ON l.table_name = tg_table_name AND l.written_in = g.written_in
        WHERE (l.sealed_at < (SELECT max(sealed_before) FROM record_purge)) IS NOT TRUE)
    THEN
        RAISE EXCEPTION 'What is in % is a record. Only a purge removes it, after five years.', tg_table_name;
    END IF;
    RETURN NULL;
END $$;

-- Makes a table append-only and hash-chained, with the rows that it has. It gains the column "written_in".
-- Call it again after adding a column. "mutable" columns may be updated, and are not hashed.
CREATE FUNCTION keep_as_record(kept regclass, mutable text[] DEFAULT '{}', purgeable boolean DEFAULT false)
RETURNS void LANGUAGE plpgsql
SET timezone = 'UTC' SET datestyle = 'ISO' SET intervalstyle = 'postgres' SET extra_float_digits = 1
SET bytea_output = 'hex' AS $$
DECLARE
    kept_name text   := (SELECT relname FROM pg_class WHERE oid = kept);
    earlier   text[] := (SELECT columns FROM record_table WHERE name = kept_name);
    hashed    text[] := coalesce(earlier, '{}') || ARRAY(
        SELECT attname::text FROM pg_attribute WHERE attrelid = kept AND attnum > 0 AND NOT attisdropped
        AND attname <> ALL (coalesce(earlier, '{}') || mutable || '{written_in}') ORDER BY attnum);
    linking   text   := format($link$
        INSERT INTO record_link (table_name, width, written_in, row_count, digest, marks)
        SELECT %L, %s, written_in, count(*), sha256(string_agg(hash, '' ORDER BY hash)), string_agg(substr(hash, 1, 4), '')
        FROM (SELECT written_in, sha256(convert_to(ROW(%s)::text, 'UTF8')) AS hash FROM added OFFSET 0) hashes
        GROUP BY written_in$link$,
        kept_name, cardinality(hashed), (
            SELECT string_agg(format(CASE WHEN atttypid = 'bytea'::regtype THEN 'sha256(added.%I)' ELSE 'added.%I' END,
                attname), ', ' ORDER BY array_position(hashed, attname::text))
            FROM pg_attribute WHERE attrelid = kept AND attname = ANY (hashed)));
BEGIN
    INSERT INTO record_table VALUES (kept_name, hashed, mutable, purgeable) ON CONFLICT (name)
        DO UPDATE SET columns = excluded.columns, mutable = excluded.mutable, purgeable = excluded.purgeable;
    IF earlier IS NULL THEN
        EXECUTE format('ALTER TABLE %s ADD written_in bigint NOT NULL DEFAULT %s', kept, nextval('record_write'));
        EXECUTE format('ALTER TABLE %s ALTER written_in SET DEFAULT currval(''record_write'')', kept);
        EXECUTE format('WITH added AS (SELECT * FROM %s) %s', kept, linking);
    END IF;
    EXECUTE format($define$
        CREATE OR REPLACE FUNCTION %1$I() RETURNS trigger LANGUAGE plpgsql
        SET timezone = 'UTC' SET datestyle = 'ISO' SET intervalstyle = 'postgres' SET extra_float_digits = 1
        SET bytea_output = 'hex' AS $body$ BEGIN %3$s; RETURN NULL; END $body$;
        CREATE OR REPLACE TRIGGER record_begin BEFORE INSERT ON %2$s EXECUTE FUNCTION record_begin();
        CREATE OR REPLACE TRIGGER record_link AFTER INSERT ON %2$s REFERENCING NEW TABLE AS added EXECUTE FUNCTION %1$I();
        CREATE OR REPLACE TRIGGER record_stays BEFORE TRUNCATE OR UPDATE OF written_in, %4$s ON %2$s
            EXECUTE FUNCTION record_refuse();
        CREATE OR REPLACE TRIGGER record_remains %5$s;
        ALTER TABLE %2$s ENABLE ALWAYS TRIGGER record_stays, ENABLE ALWAYS TRIGGER record_remains$define$,
        'record_link_' || kept_name, kept, linking,
        (SELECT string_agg(quote_ident(name), ', ') FROM unnest(hashed) name),
        format(CASE WHEN purgeable
            THEN 'AFTER DELETE ON %s REFERENCING OLD TABLE AS gone EXECUTE FUNCTION record_check_purge()'
            ELSE 'BEFORE DELETE ON %s EXECUTE FUNCTION record_refuse()' END, kept));
END $$;

CREATE TABLE record_purge (
    sealed_before timestamptz NOT NULL CONSTRAINT kept_five_years CHECK (sealed_before <= record_clock() - interval '5 years')
);
SELECT keep_as_record('record_purge');

-- Who did what, and why.
CREATE TABLE act (
    id       bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    acted_at timestamptz NOT NULL,
    who      text NOT NULL,
    action   text NOT NULL,
    subject  text NOT NULL,
    reason   text,
    detail   text NOT NULL
);
CREATE INDEX act_by_time ON act (acted_at);
SELECT keep_as_record('act', purgeable => true);

-- What a search of the records reads. A service adds its own tables to it.
CREATE VIEW record_entry AS SELECT acted_at AS at, id, who, action, subject, reason, detail FROM act;
