-- Set while the index waits for a person: all the doubts that lie before it, its inner indices' too.
ALTER TABLE index_status ADD COLUMN doubts bytea;
