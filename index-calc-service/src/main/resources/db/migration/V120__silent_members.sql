-- Set while an index's live levels are stale: since when, and the first few of the members that are silent.
ALTER TABLE index_status ADD stale_since timestamptz, ADD silent_members text[] NOT NULL DEFAULT '{}';
