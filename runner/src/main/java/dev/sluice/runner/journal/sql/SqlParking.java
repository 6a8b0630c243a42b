package dev.sluice.runner.journal.sql;

import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.store.progress.Sequence;
import dev.sluice.connections.store.progress.Span;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.Parked;
import dev.sluice.runner.journal.ParkingRegister;
import dev.sluice.runner.journal.Piece;
import dev.sluice.runner.journal.Write;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The table {@code parked}, whose rows are {@code staged}, {@code expected}, {@code parked} or {@code leaving}. */
record SqlParking(Database database, Locations locations) implements ParkingRegister {
    private static final String INSERT = """
            insert into parked (state, lane, write_connection, write_unit, write_step, uid,
                pipeline, manifest, step, target_uri, target_unit, error, time, results,
                uri, name, logical_name, media_type, glob_groups, supplied,
                form, location, delivery, disposal, piece_unit, piece,
                span_reader, span_sequence, span_from, span_to)
            values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
            on conflict (uid, state) do update
            set form = excluded.form, location = excluded.location, disposal = excluded.disposal""";
    private static final String EXPECTED = "parked where state = 'expected' and write_unit = ?";

    @Override
    public List<Entry> list(Optional<String> pipeline, long before, int limit) {
        if (pipeline.isPresent()) {
            return entries(
                    "state = 'parked' and pipeline = ? and id < ? order by id desc limit ?", pipeline, before, limit);
        }
        return entries("state || '' = 'parked' and id < ? order by id desc limit ?", before, limit);
    }

    @Override
    public Optional<Entry> find(long id) {
        return entries("state = 'parked' and id = ?", id).stream().findFirst();
    }

    @Override
    public List<Entry> at(DataUri location) {
        return entries("state || '' = 'parked' and location = ? order by id", locations.forAll(location));
    }

    @Override
    public Optional<Entry> newestAt(DataUri location) {
        return entries("state || '' = 'parked' and location = ? order by id desc limit 1", locations.forAll(location))
                .stream()
                .findFirst();
    }

    @Override
    public String beginReplayOf(DataUri table) {
        database.write(sql -> sql.update("""
                update parked set replay_unit =
                    (select coalesce(max(replay_unit), max(uid)) from parked where location = ? and state || '' = 'parked')
                where location = ? and state || '' = 'parked'""", table, table));
        return replayUnitsAt(table).get(0);
    }

    @Override
    public boolean hasReplayBegun(DataUri table) {
        return !replayUnitsAt(table).isEmpty();
    }

    @Override
    public Map<String, Long> counts() {
        String query = "select pipeline, count(*) from parked where state = 'parked' group by pipeline";
        return database.read(sql -> sql.list(query, row -> Map.entry(row.getString(1), row.getLong(2)))).stream()
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    @Override
    public Optional<List<Span>> spans(Lane lane, Sequence sequence, long from) {
        record Found(Span span, boolean inDoubt) {}
        List<Found> found = database.read(sql -> sql.list(
                "select span_from, span_to, state = 'expected' from parked"
                        + " where span_sequence = ? and span_to > ? and span_reader = ? and lane = ? order by span_to",
                row -> new Found(new Span(sequence, row.getLong(1), row.getLong(2)), row.getBoolean(3)),
                sequence.id(),
                from,
                sequence.reader(),
                lane));
        return found.stream().anyMatch(Found::inDoubt)
                ? Optional.empty()
                : Optional.of(found.stream().map(Found::span).toList());
    }

    @Override
    public void expect(Lane lane, Write write, List<Arrival> arrivals) {
        database.write(sql -> {
            locations.publish(sql);
            sql.forEach(arrivals, INSERT, arrival -> {
                Parked parked = arrival.parked();
                return row(Parameters.of("expected", lane), write, parked.uid(), parked.incident(), parked.original())
                        .and(parked.form(), locations.forAll(parked.location()), arrival.delivery(), arrival.disposal())
                        .and(arrival.piece().map(Piece::unit), arrival.piece().map(Piece::key))
                        .and(
                                arrival.span().map(span -> span.sequence().reader()),
                                arrival.span().map(span -> span.sequence().id()))
                        .and(arrival.span().map(Span::from), arrival.span().map(Span::to));
            });
        });
    }

    @Override
    public void confirm(Write write) {
        database.write(sql -> {
            sql.update(
                    "update delivery set delivered = false, disposal = arrived.disposal from (select delivery, disposal from "
                            + EXPECTED + ") arrived where delivery.id = arrived.delivery",
                    write.unit());
            sql.update(
                    "insert into piece_set_aside (lane, unit, piece) select lane, piece_unit, piece from " + EXPECTED
                            + " and piece is not null on conflict do nothing",
                    write.unit());
            sql.update(
                    "delete from parked where state = 'staged' and uid in (select uid from " + EXPECTED + ")",
                    write.unit());
            sql.update(
                    "update parked set state = 'parked', write_unit = null where id in (select id from " + EXPECTED
                            + ")",
                    write.unit());
        });
    }

    @Override
    public void withdraw(Write write) {
        database.write(sql -> sql.update("delete from " + EXPECTED, write.unit()));
    }

    @Override
    public List<Write> expected(Lane lane) {
        return database.read(sql -> sql.list(
                "select distinct write_connection, write_unit, write_step from parked where state = 'expected' and lane = ? and "
                        + database.isOwn(),
                SqlParking::write,
                lane));
    }

    @Override
    public List<DataUri> destinations(Write write) {
        return database.read(sql -> sql.list("select location from " + EXPECTED, this::location, write.unit()));
    }

    @Override
    public List<DataUri> contested(Write write) {
        String query = "select location from " + EXPECTED + " and exists (select 1 from parked other"
                + " where other.location = parked.location and coalesce(other.write_unit, '') <> parked.write_unit)";
        return database.read(sql -> sql.list(query, this::location, write.unit()));
    }

    @Override
    public void stage(Lane lane, StagedRejects rejects) {
        database.write(sql -> sql.forEach(
                List.of(rejects),
                INSERT,
                each -> row(Parameters.of("staged", lane), each.write(), each.uid(), each.incident(), each.original())
                        .andNulls(10)));
    }

    @Override
    public List<StagedRejects> staged(Lane lane) {
        return database.read(sql -> sql.list(
                "select * from parked where state = 'staged' and lane = ? and " + database.isOwn() + " order by id",
                row -> new StagedRejects(row.getString("uid"), incident(row), original(row), write(row)),
                lane));
    }

    @Override
    public void unstage(String uid) {
        database.write(sql -> sql.update("delete from parked where state = 'staged' and uid = ?", uid));
    }

    @Override
    public void update(long id, Parked.Incident incident) {
        database.write(sql -> sql.update(
                "update parked set step = ?, target_uri = ?, target_unit = ?, error = ?, time = ?, results = ? where id = ?",
                incident.step(),
                incident.target().map(Parked.Target::uri),
                incident.target().map(Parked.Target::unit),
                incident.error(),
                incident.time(),
                incident.results(),
                id));
    }

    @Override
    public void leave(Collection<Long> ids) {
        database.write(sql -> sql.forEach(ids, "update parked set state = 'leaving' where id = ?", Parameters::of));
    }

    @Override
    public List<Entry> leaving(String pipeline) {
        return entries("state = 'leaving' and pipeline = ?", pipeline);
    }

    @Override
    public void forget(Collection<Long> ids) {
        database.write(sql -> sql.forEach(ids, "delete from parked where id = ?", Parameters::of));
    }

    private List<String> replayUnitsAt(DataUri table) {
        String query = "select replay_unit from parked where location = ? and replay_unit is not null limit 1";
        return database.read(sql -> sql.list(query, row -> row.getString(1), table));
    }

    /** With {@code state || ''}, the index on the state is not chosen over a better one. */
    private List<Entry> entries(String condition, Object... parameters) {
        return database.read(sql -> sql.list("select * from parked where " + condition, this::entry, parameters));
    }

    private static Parameters row(
            Parameters start, Write write, String uid, Parked.Incident incident, Parked.Original original) {
        return start.and(write.connection(), write.unit(), write.step(), uid)
                .and(incident.pipeline(), incident.manifest().map(Path::toString), incident.step())
                .and(
                        incident.target().map(Parked.Target::uri),
                        incident.target().map(Parked.Target::unit))
                .and(incident.error(), incident.time(), incident.results())
                .and(
                        original.uri(),
                        original.name(),
                        original.logicalName(),
                        original.mediaType().toString())
                .and(Columns.encode(original.groups()), original.supplied());
    }

    private DataUri location(ResultSet row) throws SQLException {
        return locations.forThisNode(Columns.uri(row, "location"));
    }

    private Entry entry(ResultSet row) throws SQLException {
        Parked.Form form = Parked.Form.valueOf(row.getString("form"));
        return new Entry(
                row.getLong("id"), new Parked(row.getString("uid"), incident(row), original(row), form, location(row)));
    }

    private static Parked.Incident incident(ResultSet row) throws SQLException {
        String targetUnit = row.getString("target_unit");
        return new Parked.Incident(
                row.getString("pipeline"),
                Columns.text(row, "manifest").map(Path::of),
                row.getString("step"),
                Columns.optionalUri(row, "target_uri").map(uri -> new Parked.Target(uri, targetUnit)),
                row.getString("error"),
                Columns.time(row, "time"),
                row.getString("results"));
    }

    private static Parked.Original original(ResultSet row) throws SQLException {
        return new Parked.Original(
                Columns.uri(row, "uri"),
                row.getString("name"),
                row.getString("logical_name"),
                MediaType.parse(row.getString("media_type")),
                Columns.groups(row),
                row.getBoolean("supplied"));
    }

    private static Write write(ResultSet row) throws SQLException {
        return new Write(row.getString("write_connection"), row.getString("write_unit"), row.getString("write_step"));
    }
}
