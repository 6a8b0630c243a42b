package dev.sluice.connections.system.jdbc.read;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.database.Database;
import dev.sluice.connections.system.jdbc.database.TableRemoval;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.session.Session;
import dev.sluice.connections.uri.DataUri;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A table or view, or the place for one. Nothing about it is remembered, so nothing about it goes stale. */
public final class JdbcTable implements ReadInOrder {
    private final Database database;
    private final Dialect dialect;
    private final String path;
    private final Optional<Fingerprint> pin;

    public JdbcTable(Database database, String path, Optional<Fingerprint> pin) {
        this.database = database;
        this.dialect = database.dialect();
        this.path = path;
        this.pin = pin;
    }

    @Override
    public DataUri uri() {
        return new DataUri(path, database.connection());
    }

    @Override
    public String name() {
        return path.substring(path.indexOf('.') + 1);
    }

    @Override
    public String parent() {
        return path.substring(0, Math.max(0, path.indexOf('.')));
    }

    /** In lower case, since any case finds the table. */
    @Override
    public String absolutePath() {
        String qualified = parent().isEmpty() ? dialect.usualSchema() + "." + path : path;
        return dialect.address() + "/" + qualified.toLowerCase(Locale.ROOT);
    }

    @Override
    public boolean exists() {
        return lookUp().isPresent();
    }

    @Override
    public boolean isView() {
        return lookUp().filter(Relation::isView).isPresent();
    }

    @Override
    public String comment() {
        return lookUp().map(Relation::comment).orElse("");
    }

    @Override
    public Optional<Fingerprint> fingerprint() {
        return pin;
    }

    @Override
    public RowContent pinned() {
        return pin.isPresent() ? this : new JdbcTable(database, path, state());
    }

    @Override
    public boolean hasChanged() {
        return pin.isPresent() && !pin.equals(state());
    }

    @Override
    public long count(Cancellation cancellation) {
        return database.ask(reading(), cancellation, session -> {
            String sql =
                    "select count(*) from " + dialect.quote(require(session).name());
            return session.query(sql, row -> row.getLong(1)).get(0);
        });
    }

    /** The table, if it is there and its connection is to this database as this user. */
    public Optional<Relation> in(String address, @Nullable String user) {
        if (!dialect.address().equals(address)) {
            return Optional.empty();
        }
        return database.ask(reading(), new Cancellation(), session -> {
            boolean sameUser =
                    Objects.equals(user, session.connection().getMetaData().getUserName());
            return sameUser ? database.finder(session).find(path) : Optional.empty();
        });
    }

    @Override
    public OrderedReads reads() {
        return new OrderedReads(database, uri(), reading(), this::queries);
    }

    private Optional<Relation> lookUp() {
        return database.ask(
                reading(),
                new Cancellation(),
                session -> database.finder(session).find(path));
    }

    private Optional<Fingerprint> state() {
        return database.ask(reading(), new Cancellation(), session -> {
            Optional<Relation> relation = database.finder(session).find(path);
            return relation.isEmpty()
                    ? Optional.empty()
                    : Optional.of(TableRemoval.state(session, dialect, relation.get()));
        });
    }

    private TableQueries queries(Session session) throws SQLException {
        return new TableQueries(session, dialect, require(session));
    }

    private Relation require(Session session) throws SQLException {
        if (pin.isPresent()) {
            return database.finder(session).find(path).orElseThrow(() -> new ChangedException(uri()));
        }
        return database.finder(session).require(path, reading());
    }

    private String reading() {
        return "read table " + path;
    }
}
