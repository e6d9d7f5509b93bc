-- So that a service can say for how long an entry has been waiting.
ALTER TABLE inbox ADD stored_at timestamptz NOT NULL DEFAULT now();
