-- Who is told of matters. A webhook's URL is a secret, so "target" has only its origin.
-- "due_at" is when the next message may be tried. A replica moves it ahead while it sends.
create table recipients (
    id bigint generated always as identity primary key,
    name text not null unique,
    target text not null,
    sealed_url text,
    indices text[] not null,
    kinds text[] not null,
    left_out text[] not null,
    after_seconds bigint not null,
    report_at text,
    zone text not null,
    reported_on date,
    due_at timestamptz not null default now(),
    sending boolean not null default false,
    failures integer not null default 0,
    failure text,
    last_sent_at timestamptz
);

-- Those that wait to be sent. "reference" lets the receiver tell a repeat.
create table messages (
    number bigint generated always as identity primary key,
    recipient bigint not null references recipients on delete cascade,
    reference uuid not null default gen_random_uuid(),
    content text not null
);
create index messages_by_recipient on messages (recipient, number);

-- The matters that are not settled. "told" has, by recipient, the title under which it heard of one.
create table matters (
    number bigint generated always as identity primary key,
    key text not null,
    kind text not null,
    title text not null,
    seen_since timestamptz not null,
    raised_at timestamptz,
    gone_since timestamptz,
    told text not null default '{"titles": {}}',
    taken_by text,
    taken_at timestamptz
);

-- One row. A replica takes a turn to look for matters, and what it found counts only if no other has taken one since.
create table lookout (
    single boolean primary key default true check (single),
    turn bigint not null default 0,
    due_at timestamptz not null default now()
);
insert into lookout default values;

-- For the daily report. Both tables grow in the order of time, so these cost an insert next to nothing.
create index publications_by_time on publications using brin (published_at) with (autosummarize = on);
create index events_by_time on events using brin (published_at) with (autosummarize = on);
create index deliveries_withheld on deliveries (publication) where state = 'withheld';
