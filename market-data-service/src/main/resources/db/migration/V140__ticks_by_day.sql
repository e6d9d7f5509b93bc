-- The outbox gets a partition for each day's ticks, so that a day which has gone to the archive can be dropped whole.
-- Its rows and its name stay the same, and with them the chain. The old table becomes the partition of all earlier days.
ALTER TABLE outbox RENAME TO outbox_ticks_earlier;
DROP TRIGGER record_begin ON outbox_ticks_earlier;
DROP TRIGGER record_link ON outbox_ticks_earlier;
DROP TRIGGER record_stays ON outbox_ticks_earlier;
DROP TRIGGER record_remains ON outbox_ticks_earlier;

CREATE TABLE outbox (LIKE outbox_ticks_earlier INCLUDING DEFAULTS INCLUDING STORAGE) PARTITION BY LIST (stream);
CREATE TABLE outbox_facts PARTITION OF outbox (PRIMARY KEY (stream, number)) FOR VALUES IN ('facts');
CREATE TABLE outbox_ticks PARTITION OF outbox FOR VALUES IN ('ticks') PARTITION BY RANGE (appended_at);
WITH moved AS (DELETE FROM outbox_ticks_earlier WHERE stream = 'facts' RETURNING *)
    INSERT INTO outbox_facts SELECT * FROM moved;

CREATE TABLE tick_partition (name text PRIMARY KEY, ends_at timestamptz NOT NULL);

-- A statement that names a partition passes by the triggers of the outbox, so each has its own.
CREATE FUNCTION guard_partition(name text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE format('CREATE TRIGGER record_stays BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE ON %1$I
        EXECUTE FUNCTION record_refuse(); ALTER TABLE %1$I ENABLE ALWAYS TRIGGER record_stays', name);
END $$;

-- Adds the days up to the day after tomorrow. Attaching, unlike creating a partition, lets ticks be written meanwhile.
CREATE FUNCTION add_tick_partitions() RETURNS void LANGUAGE plpgsql SET timezone = 'UTC' SET datestyle = 'ISO' AS $$
DECLARE
    starts timestamptz;
    ends   timestamptz;
    name   text;
BEGIN
    LOCK TABLE tick_partition IN SHARE ROW EXCLUSIVE MODE;
    starts := (SELECT max(ends_at) FROM tick_partition);
    WHILE starts < now() + interval '2 days' LOOP
        -- Days on which the platform did not run get no partition of their own.
        ends := greatest(starts, date_trunc('day', now())) + interval '1 day';
        name := 'outbox_ticks_' || to_char(ends - interval '1 day', 'YYYYMMDD');
        EXECUTE format('CREATE TABLE %I (LIKE outbox INCLUDING STORAGE, PRIMARY KEY (stream, number))', name);
        EXECUTE format('ALTER TABLE outbox_ticks ATTACH PARTITION %I FOR VALUES FROM (%L) TO (%L)', name, starts, ends);
        PERFORM guard_partition(name);
        INSERT INTO tick_partition VALUES (name, ends);
        starts := ends;
    END LOOP;
END $$;

DO $$
DECLARE
    ends timestamptz := (SELECT coalesce(
        date_trunc('day', max(appended_at), 'UTC') + interval '24 hours', date_trunc('day', now(), 'UTC')) FROM outbox_ticks_earlier);
BEGIN
    EXECUTE format('ALTER TABLE outbox_ticks ATTACH PARTITION outbox_ticks_earlier FOR VALUES FROM (MINVALUE) TO (%L)', ends);
    INSERT INTO tick_partition VALUES ('outbox_ticks_earlier', ends);
END $$;

SELECT guard_partition('outbox_facts'), guard_partition('outbox_ticks'), guard_partition('outbox_ticks_earlier');
SELECT add_tick_partitions();
SELECT keep_as_record('outbox');
