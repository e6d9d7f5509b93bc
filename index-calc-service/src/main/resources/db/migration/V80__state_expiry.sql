-- Each close drops its index's expired states, and must find them without reading those of all earlier years.
CREATE INDEX saved_state_by_expiry ON saved_state (index_id, kept_until);
