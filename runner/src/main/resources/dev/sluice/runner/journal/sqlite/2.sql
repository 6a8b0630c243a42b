-- Format 2. An entry that holds all of a span of messages says which, so that they are not read again.

alter table parked add column span_reader text;
alter table parked add column span_sequence text;
alter table parked add column span_from integer;
alter table parked add column span_to integer;
create index parked_span on parked (span_sequence, span_to) where span_sequence is not null;
