-- The times in which an index's members were silent. They are kept for as long as a licence can delay a level.
CREATE TABLE stale_span (
    index_id text COLLATE "C" NOT NULL,
    since    timestamptz NOT NULL,
    until    timestamptz,
    -- The entry of the results that last changed the row.
    results  bigint NOT NULL,
    PRIMARY KEY (index_id, since)
);
CREATE INDEX stale_span_results ON stale_span (results);
