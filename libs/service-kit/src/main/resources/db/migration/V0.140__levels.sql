-- Live levels are a numbered stream for each shard.
INSERT INTO outbox_head SELECT 'levels.' || shard, 0 FROM generate_series(0, 31) shard;
INSERT INTO inbox_head SELECT 'levels.' || shard, 0 FROM generate_series(0, 31) shard;
