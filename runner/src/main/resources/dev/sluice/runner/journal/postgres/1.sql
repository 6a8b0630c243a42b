-- Format 1. The first part has the tables of the embedded journal, whose script says what they hold.
-- A holder is the claim under which a row was written or taken over, and a term counts the take-overs.

create table journal (id text not null, format integer not null);
insert into journal values (left(md5(random()::text || clock_timestamp()::text), 16), 1);

create table delivery (
    number bigint generated always as identity,
    id text primary key,
    lane text not null,
    holder text default current_setting('sluice.holder', true),
    term integer not null default 0,
    uri text not null,
    glob_groups bytea,
    size bigint, version text, identity text,
    marker_uri text, marker_size bigint, marker_version text, marker_identity text,
    ticket text, cursor_state text, cursor_shown text,
    delivered boolean, disposal text, archive_uri text, archive_unit text,
    detached boolean not null default false
);
create index on delivery (lane);
create index on delivery (archive_unit) where archive_unit is not null;

create table window_member (
    delivery text not null references delivery on delete cascade,
    piece text not null,
    window_id text not null,
    primary key (delivery, piece)
);
create index on window_member (window_id);

create table piece_set_aside (
    lane text not null, unit text not null, piece text not null,
    primary key (lane, unit, piece)
);

create table intent (
    lane text not null, unit text not null, step text not null, plan bytea not null,
    primary key (lane, unit, step)
);

create table kept (
    pipeline text not null,
    uri text not null,
    size bigint not null, version text not null, identity text not null,
    checksum bigint,
    delivered boolean not null,
    missing_since bigint,
    primary key (pipeline, uri)
);
create index on kept (missing_since) where missing_since is not null;

create table cursor (
    pipeline text not null, uri text not null,
    state text not null, shown text not null,
    delivery bigint not null, moved_at bigint not null,
    primary key (pipeline, uri)
);

create table parked (
    id bigint generated always as identity primary key,
    state text not null check (state in ('staged', 'expected', 'parked', 'leaving')),
    uid text not null,
    lane text not null,
    holder text default current_setting('sluice.holder', true),
    term integer not null default 0,
    pipeline text not null, manifest text, step text not null, target_uri text, target_unit text,
    error text not null, time bigint not null, results text not null,
    uri text not null, name text not null, logical_name text not null, media_type text not null,
    glob_groups bytea, supplied boolean not null,
    form text, location text, replay_unit text,
    write_connection text, write_unit text, write_step text,
    delivery text, disposal text, piece_unit text, piece text,
    unique (uid, state)
);
create index on parked (state, pipeline, id);
create index on parked using hash (location);
create index on parked (write_unit) where write_unit is not null;
create index on parked (replay_unit) where replay_unit is not null;
create index on parked (target_unit) where target_unit is not null;

create table run (
    id bigint generated always as identity primary key,
    pipeline text not null, version text not null, status text not null,
    start_time bigint not null, duration_ms bigint not null, error text
);
create index on run (pipeline, id);

create table account (
    id bigint generated always as identity primary key,
    pipeline text not null, status text not null,
    start_time bigint not null, duration_ms bigint not null, error text, results text
);
create index on account (pipeline, id);

create table stopped (pipeline text primary key);

create table schedule (pipeline text primary key, served_until bigint not null);

-- The second part is what only several nodes need.

-- A process. One that has expired may be paused, so its sessions are ended wherever they are.
create table node (id text primary key, expires timestamptz not null);

-- A run's right to work in a lane. Each of its writes locks this row, and fails once the row is gone.
create table claim (
    id text primary key, lane text not null, shared boolean not null, expires timestamptz not null
);

-- How many claims to a lane of replays have expired, which is the term of its writes.
create table replay_term (lane text primary key, term integer not null);

-- How often a pipeline was started by hand.
create table started (pipeline text primary key, starts bigint not null);

-- The data-homes in which something was parked, under the names that their copies' locations give them.
create table home (name text primary key, host text not null, folder text not null);

-- Rejected rows that wait for their step's commit, since the node that staged them may not come back.
create table staged_rows (
    parked bigint not null references parked on delete cascade,
    part integer not null,
    bytes bytea not null,
    primary key (parked, part)
);
