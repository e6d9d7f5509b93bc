-- Kafka hands out the shards. The replica that gets one takes a new epoch, which every write checks.
CREATE SEQUENCE epoch;
CREATE TABLE shard (
    number     integer PRIMARY KEY,
    epoch      bigint  NOT NULL,
    owner      text,
    -- How far all of its indices are done.
    batch      bigint  NOT NULL,
    mark_nanos bigint  NOT NULL,
    -- How far the foremost are, and which ones lag behind them. Only the statuses read these.
    newest_batch      bigint NOT NULL DEFAULT 0,
    newest_mark_nanos bigint NOT NULL DEFAULT 0,
    behind            text[] NOT NULL DEFAULT '{}',
    -- It makes the epoch part of a key, so that FOR KEY SHARE holds back a new epoch but no progress.
    UNIQUE (number, epoch)
);

-- The newest batch for which families that it joined have been moved into one shard.
CREATE TABLE regrouped (batch bigint NOT NULL);

-- The lock waits for the writes of replicas that still go by these tables, and without the tables they write no more.
LOCK TABLE assignment;
SELECT setval('epoch', epoch + 1) FROM assignment;
INSERT INTO shard (number, epoch, batch, mark_nanos)
    SELECT number, currval('epoch'), batch, mark_nanos
    FROM generate_series(0, 31) number, (SELECT min(batch) AS batch, min(mark_nanos) AS mark_nanos FROM progress) slowest;
INSERT INTO regrouped SELECT min(batch) FROM progress;
DROP TABLE assignment, replica, progress;

-- The newest batch that the index has gone back for, if it had to. A restart in a long load does not go back again.
ALTER TABLE index_status ADD batch bigint NOT NULL DEFAULT 0;
