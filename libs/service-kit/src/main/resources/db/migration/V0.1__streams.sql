-- The platform's migrations are numbered 0.x, and each service's own from 1.

CREATE TABLE outbox_head (stream text PRIMARY KEY, newest bigint NOT NULL);
CREATE TABLE inbox_head (stream text PRIMARY KEY, newest bigint NOT NULL);
INSERT INTO outbox_head SELECT unnest(ARRAY['facts', 'ticks', 'adjustments', 'reviews', 'results']), 0;
INSERT INTO inbox_head SELECT * FROM outbox_head;

CREATE TABLE outbox (
    stream      text        NOT NULL,
    number      bigint      NOT NULL,
    payload     bytea       NOT NULL,
    appended_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (stream, number)
);

CREATE TABLE inbox (
    stream  text   NOT NULL,
    number  bigint NOT NULL,
    payload bytea  NOT NULL,
    PRIMARY KEY (stream, number)
);

-- Large payloads are compact already.
ALTER TABLE outbox ALTER payload SET STORAGE EXTERNAL;
ALTER TABLE inbox ALTER payload SET STORAGE EXTERNAL;

CREATE TABLE inbox_cursor (
    stream  text   NOT NULL,
    handler text   NOT NULL,
    handled bigint NOT NULL,
    PRIMARY KEY (stream, handler)
);
