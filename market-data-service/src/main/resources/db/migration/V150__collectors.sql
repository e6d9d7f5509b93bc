create table collector (
    id             bigint generated always as identity primary key,
    name           text not null unique,
    plan           text not null,
    sealed         text,
    added_by       text not null,
    added_at       timestamptz not null,
    paused         boolean not null,
    run_asked_at   timestamptz,
    first_look     timestamptz,
    looked_at      timestamptz,
    next_look      timestamptz not null,
    failures       integer not null,
    failing_since  timestamptz,
    failure        text,
    ends_its_lines boolean not null,
    newest_value   date,
    covered        date not null,
    missing        date
);

-- A file that the source has now. ready_at is null once it has been dealt with as it stands.
create table collector_sighting (
    collector     bigint not null references collector on delete cascade,
    key           text not null,
    name          text not null,
    stamp         text not null,
    waiting_since timestamptz not null,
    changed_at    timestamptz not null,
    ready_at      timestamptz,
    problem       text,
    problem_at    timestamptz,
    primary key (collector, key)
);

-- Each file as it came, with the settings that it was read with. It outlasts its collector.
create table collected_file (
    id          bigint generated always as identity primary key,
    collector   text not null,
    name        text not null,
    received_at timestamptz not null,
    sha256      text not null,
    outcome     text not null check (outcome in ('accepted', 'refused')),
    batch       bigint,
    correction  bigint,
    rejection   bigint,
    detail      text not null,
    settings    text,
    content     bytea not null
);
create index collected_file_by_name on collected_file (collector, name, id);

-- A correction that no person wrote, and who stands for its author where a second person is needed.
create table unattended_correction (
    correction bigint primary key references correction,
    answerable text not null
);

select keep_as_record('collected_file', purgeable => true);
select keep_as_record('unattended_correction');
