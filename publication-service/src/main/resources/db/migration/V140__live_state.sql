-- One row. Its lock numbers the frames of intraday levels. It is apart from publication_state, whose lock a large
-- load holds for seconds.
create table live_state (
    single boolean primary key default true check (single),
    frames bigint not null,
    feed text not null,
    feed_since timestamptz
);
insert into live_state (frames, feed, feed_since) select results, feed, feed_since from publication_state;
alter table publication_state drop feed, drop feed_since;
alter table stale_span rename results to frames;
