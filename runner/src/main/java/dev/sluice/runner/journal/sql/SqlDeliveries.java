package dev.sluice.runner.journal.sql;

import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.spi.supply.CursorPosition;
import dev.sluice.runner.journal.Decision;
import dev.sluice.runner.journal.DeliveryLog;
import dev.sluice.runner.journal.KeptRegister;
import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.OpenDelivery;
import dev.sluice.runner.journal.Piece;
import dev.sluice.runner.journal.Subject;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The tables {@code delivery}, {@code window_member} and {@code piece_set_aside}. */
record SqlDeliveries(Database database, Lane lane, Clock clock) implements DeliveryLog {
    private static final String TAKE = """
            insert into delivery (id, lane, uri, glob_groups, size, version, identity,
                marker_uri, marker_size, marker_version, marker_identity, ticket, cursor_state, cursor_shown)
            values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) on conflict do nothing""";

    /** A page may be settled before an earlier one that waits in a window; the cursor never moves back. */
    private static final String MOVE_CURSOR = """
            insert into cursor (pipeline, uri, state, shown, delivery, moved_at)
            select lane, uri, cursor_state, cursor_shown, number, ? from delivery where id = ? and ticket is not null
            on conflict (pipeline, uri) do update set state = excluded.state, shown = excluded.shown,
                delivery = excluded.delivery, moved_at = excluded.moved_at
            where excluded.delivery > cursor.delivery""";

    private static final String GATHER = """
            insert into window_member (delivery, piece, window_id) select id, ?, ? from delivery where id = ?
            on conflict do nothing""";

    private static final String DELETE = "delete from delivery where id = ?";

    private static final String SET_ASIDE =
            "insert into piece_set_aside (lane, unit, piece) values (?, ?, ?) on conflict do nothing";

    private record Membership(String delivery, String piece, String window) {}

    @Override
    public List<OpenDelivery> open() {
        return database.read(sql -> {
            Map<String, Map<String, String>> windows = new HashMap<>();
            for (Membership member : memberships(sql)) {
                windows.computeIfAbsent(member.delivery(), id -> new HashMap<>())
                        .put(member.piece(), member.window());
            }
            return sql.list(
                    "select * from delivery where lane = ? and " + database.isOwn() + " order by number",
                    row -> new OpenDelivery(
                            row.getString("id"),
                            subject(row),
                            decision(row),
                            windows.getOrDefault(row.getString("id"), Map.of())),
                    lane);
        });
    }

    @Override
    public void take(Map<String, Subject> deliveries) {
        database.write(sql -> insert(sql, deliveries));
    }

    @Override
    public Set<DataUri> inFlight() {
        return Set.copyOf(database.read(
                sql -> sql.list("select uri from delivery where lane = ?", row -> Columns.uri(row, "uri"), lane)));
    }

    /** A source goes from being in flight to being kept in one commit, so it is looked for in that order. */
    @Override
    public Contest contest(Map<String, Subject> deliveries, Map<DataUri, KeptRegister.Kept> known) {
        List<DataUri> sources = deliveries.values().stream().map(Subject::uri).toList();
        return database.transact(sql -> {
            database.takeTurn(sql, lane);
            Map<DataUri, String> takenAs = deliveriesOf(sql, sources);
            List<KeptRegister.Kept> kept = new SqlKept(database, lane.pipeline(), clock).find(sql, sources);
            Map<DataUri, KeptRegister.Kept> keptOf =
                    kept.stream().collect(Collectors.toMap(KeptRegister.Kept::uri, each -> each));
            Map<String, Subject> won = new LinkedHashMap<>();
            deliveries.forEach((id, subject) -> {
                DataUri uri = subject.uri();
                // It has its id already if this is a repeat, after an answer that was lost.
                boolean wonBefore = id.equals(takenAs.get(uri));
                boolean free = !takenAs.containsKey(uri) && Objects.equals(keptOf.get(uri), known.get(uri));
                if (wonBefore || free) {
                    won.put(id, subject);
                }
            });
            insert(sql, won);
            return new Contest(Set.copyOf(won.keySet()), kept);
        });
    }

    @Override
    public void gather(String window, List<Member> members) {
        database.write(sql ->
                sql.forEach(members, GATHER, member -> Parameters.of(member.piece(), window, member.delivery())));
    }

    @Override
    public void dissolve(String window) {
        database.write(sql -> sql.update("delete from window_member where window_id = ?", window));
    }

    @Override
    public void decide(Map<String, Decision> decisions) {
        database.write(sql -> sql.forEach(
                decisions.entrySet(),
                "update delivery set delivered = ?, disposal = ?, archive_uri = ?, archive_unit = ? where id = ?",
                each -> columnsOf(each.getValue()).and(each.getKey())));
    }

    @Override
    public void detached(Collection<String> deliveries) {
        database.write(
                sql -> sql.forEach(deliveries, "update delivery set detached = true where id = ?", Parameters::of));
    }

    @Override
    public void close(Collection<String> deliveries, List<KeptRegister.Kept> kept, List<DataUri> removed) {
        Instant now = clock.instant();
        database.write(sql -> {
            sql.forEach(deliveries, MOVE_CURSOR, id -> Parameters.of(now, id));
            sql.forEach(deliveries, DELETE, Parameters::of);
            SqlKept.put(sql, lane.pipeline(), kept);
            SqlKept.delete(sql, lane.pipeline(), removed);
        });
    }

    @Override
    public void release(Collection<String> deliveries) {
        database.write(sql -> sql.forEach(deliveries, DELETE, Parameters::of));
    }

    @Override
    public void setAside(List<Piece> pieces) {
        database.write(sql -> sql.forEach(pieces, SET_ASIDE, piece -> Parameters.of(lane, piece.unit(), piece.key())));
    }

    @Override
    public Set<Piece> piecesSetAside() {
        return Set.copyOf(database.read(sql -> sql.list(
                "select unit, piece from piece_set_aside where lane = ?",
                row -> new Piece(row.getString("unit"), row.getString("piece")),
                lane)));
    }

    private void insert(Sql sql, Map<String, Subject> deliveries) throws SQLException {
        sql.forEach(deliveries.entrySet(), TAKE, each -> row(each.getKey(), each.getValue()));
    }

    private Map<DataUri, String> deliveriesOf(Sql sql, List<DataUri> sources) throws SQLException {
        String query = "select uri, id from delivery where lane = ? and uri in (select item from given)";
        Map<DataUri, String> ids = new HashMap<>();
        sql.listAmong(sources, query, row -> Map.entry(Columns.uri(row, "uri"), row.getString("id")), lane)
                .forEach(each -> ids.put(each.getKey(), each.getValue()));
        return ids;
    }

    private List<Membership> memberships(Sql sql) throws SQLException {
        return sql.list(
                "select m.* from window_member m join delivery d on d.id = m.delivery where d.lane = ? and "
                        + database.isOwn(),
                row -> new Membership(row.getString("delivery"), row.getString("piece"), row.getString("window_id")),
                lane);
    }

    private Parameters row(String id, Subject subject) {
        Parameters row = Parameters.of(id, lane, subject.uri(), Columns.encode(subject.groups()));
        if (subject instanceof Subject.Page page) {
            return row.andNulls(7)
                    .and(page.ticket(), page.end().state(), page.end().shown());
        }
        Subject.Source source = (Subject.Source) subject;
        row.and(source.fingerprint());
        source.marker().ifPresentOrElse(marker -> row.and(marker.uri(), marker.fingerprint()), () -> row.andNulls(4));
        return row.andNulls(3);
    }

    private static Parameters columnsOf(Decision decision) {
        return Parameters.of(
                decision.delivered(),
                decision.disposal(),
                decision.archival().map(Decision.Archival::target),
                decision.archival().map(Decision.Archival::unit));
    }

    private static Subject subject(ResultSet row) throws SQLException {
        DataUri uri = Columns.uri(row, "uri");
        if (row.getString("ticket") != null) {
            CursorPosition end = new CursorPosition(row.getString("cursor_state"), row.getString("cursor_shown"));
            return new Subject.Page(uri, Columns.groups(row), row.getString("ticket"), end);
        }
        Optional<Subject.Marker> marker = Optional.empty();
        if (row.getString("marker_uri") != null) {
            marker = Optional.of(
                    new Subject.Marker(Columns.uri(row, "marker_uri"), Columns.fingerprint(row, "marker_")));
        }
        return new Subject.Source(uri, Columns.groups(row), Columns.fingerprint(row, ""), marker);
    }

    private static Optional<Decision> decision(ResultSet row) throws SQLException {
        String disposal = row.getString("disposal");
        if (disposal == null) {
            return Optional.empty();
        }
        String archiveUnit = row.getString("archive_unit");
        return Optional.of(new Decision(
                row.getBoolean("delivered"),
                Disposal.valueOf(disposal),
                Columns.optionalUri(row, "archive_uri").map(target -> new Decision.Archival(target, archiveUnit)),
                row.getBoolean("detached")));
    }
}
