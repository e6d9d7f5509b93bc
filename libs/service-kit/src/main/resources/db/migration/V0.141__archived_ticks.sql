-- One row for each file of ticks in the archive. "links" are the entries' links in the chain of the records.
CREATE TABLE archived_ticks (last_entry bigint PRIMARY KEY, first_entry bigint NOT NULL UNIQUE, links bigint[] NOT NULL);
