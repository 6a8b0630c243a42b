-- Format 1. Times are milliseconds since 1970. A lane is a pipeline's name, with "/replay" for its replays.

create table journal (id text not null);
insert into journal values (lower(hex(randomblob(8))));

-- A row lives from before the first step sees a source until the source is settled.
create table delivery (
    number integer primary key autoincrement,
    id text not null unique,
    lane text not null,
    uri text not null,
    glob_groups blob,
    -- A file or table, and its done-marker, as they were when it was taken.
    size integer, version text, identity text,
    marker_uri text, marker_size integer, marker_version text, marker_identity text,
    -- Or a page of a cursor.
    ticket text, cursor_state text, cursor_shown text,
    -- Set once no step is to see it again.
    delivered integer, disposal text, archive_uri text, archive_unit text,
    detached integer not null default 0
);
create index delivery_archive on delivery (archive_unit) where archive_unit is not null;

create table window_member (
    delivery text not null references delivery (id) on delete cascade,
    piece text not null,
    window_id text not null,
    primary key (delivery, piece)
) without rowid;
create index window_member_window on window_member (window_id);

create table piece_set_aside (
    lane text not null, unit text not null, piece text not null,
    primary key (lane, unit, piece)
) without rowid;

-- What a write to files is about to do. It stands in for a receipt.
create table intent (
    lane text not null, unit text not null, step text not null, plan blob not null,
    primary key (lane, unit, step)
);

create table kept (
    pipeline text not null,
    uri text not null,
    size integer not null, version text not null, identity text not null,
    checksum integer,
    delivered integer not null,
    missing_since integer,
    primary key (pipeline, uri)
) without rowid;
create index kept_missing on kept (missing_since) where missing_since is not null;

create table cursor (
    pipeline text not null, uri text not null,
    state text not null, shown text not null,
    delivery integer not null, moved_at integer not null,
    primary key (pipeline, uri)
);

create table parked (
    id integer primary key autoincrement,
    state text not null check (state in ('staged', 'expected', 'parked', 'leaving')),
    uid text not null,
    lane text not null,
    -- What went wrong.
    pipeline text not null, manifest text, step text not null, target_uri text, target_unit text,
    error text not null, time integer not null, results text not null,
    -- The resource as the pipeline knew it.
    uri text not null, name text not null, logical_name text not null, media_type text not null,
    glob_groups blob, supplied integer not null,
    -- Its copy.
    form text, location text, replay_unit text,
    -- Until it is parked: the write that it waits for, and what follows from that write.
    write_connection text, write_unit text, write_step text,
    delivery text, disposal text, piece_unit text, piece text,
    unique (uid, state)
);
create index parked_state on parked (state, pipeline, id);
create index parked_location on parked (location);
create index parked_write on parked (write_unit) where write_unit is not null;
create index parked_replay on parked (replay_unit) where replay_unit is not null;
create index parked_target on parked (target_unit) where target_unit is not null;

create table run (
    id integer primary key autoincrement,
    pipeline text not null, version text not null, status text not null,
    start_time integer not null, duration_ms integer not null, error text
);
create index run_pipeline on run (pipeline, id);

create table account (
    id integer primary key autoincrement,
    pipeline text not null, status text not null,
    start_time integer not null, duration_ms integer not null, error text, results text
);
create index account_pipeline on account (pipeline, id);

create table stopped (pipeline text primary key);

create table schedule (pipeline text primary key, served_until integer not null);
