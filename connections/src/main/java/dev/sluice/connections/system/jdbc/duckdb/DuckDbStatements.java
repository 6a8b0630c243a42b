package dev.sluice.connections.system.jdbc.duckdb;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Passage;
import dev.sluice.connections.system.jdbc.dialect.Speller;
import dev.sluice.connections.system.jdbc.dialect.Statements;
import dev.sluice.connections.system.jdbc.dialect.TableWrite;
import dev.sluice.connections.system.jdbc.session.Session;
import dev.sluice.connections.system.jdbc.value.WholeText;
import java.sql.SQLException;
import java.util.HexFormat;
import java.util.Optional;

/** The statements that DuckDB spells its own way. */
final class DuckDbStatements extends Statements {
    private final DuckDbDialect duckDb;

    DuckDbStatements(DuckDbDialect dialect) {
        super(dialect);
        this.duckDb = dialect;
    }

    @Override
    public Optional<RowWriter> bulkByKey(Session session, TableWrite write) {
        return Optional.of(
                new StagedWriter(session, duckDb, write, write.change().doing()));
    }

    /** Each value is text that takes its type from its column. A number with many digits would be read as a double. */
    @Override
    public Speller speller(Session session, Column source, ColumnType target) {
        Converter converter = Converters.between(source, target);
        return value -> {
            Object converted = WholeText.require(converter.convert(value));
            if (converted instanceof byte[] bytes) {
                return "unhex('" + HexFormat.of().formatHex(bytes) + "')";
            }
            return converted == null ? "null" : dialect.literal(session, Values.text(converted));
        };
    }

    @Override
    public String updateFrom(TableWrite write, String rows) {
        return updateByJoin(write, rows);
    }

    @Override
    public String deleteFrom(TableWrite write, String rows) {
        return "delete from " + table(write) + " using " + rows + " " + SOURCE + " where "
                + matches(write, this::ofSource);
    }

    /** DuckDB compares decimals in a type that holds both, and has none for a limit of 38 digits. */
    @Override
    public Optional<Passage> passage(Session session, String value, ColumnType from, ColumnType to)
            throws SQLException {
        if (to.kind() == Kind.DECIMAL
                && !from.equals(to)
                && (from.kind() == Kind.DECIMAL || from.kind() == Kind.INTEGER)) {
            // A number that is too large is refused by the insert itself.
            return Optional.of(Passage.of(value, value + " <> round(" + value + ", " + to.scale() + ")"));
        }
        return super.passage(session, value, from, to);
    }

    /** The zeros that fill up a wide decimal are no part of its text. */
    @Override
    public void changeType(Session session, TableName table, Column column, ColumnType type) throws SQLException {
        if (!column.type().equals(DuckDbTypes.WIDE_DECIMAL) || type.kind() != Kind.TEXT) {
            super.changeType(session, table, column, type);
            return;
        }
        session.execute("alter table %1$s alter %2$s type varchar using rtrim(rtrim(cast(%2$s as varchar), '0'), '.')"
                .formatted(dialect.quote(table), dialect.quote(column.name())));
    }

    /** A table cannot leave its schema. */
    @Override
    public boolean rename(Session session, TableName from, TableName to) throws SQLException {
        if (!from.schema().equals(to.schema())) {
            return false;
        }
        session.execute("alter table " + dialect.quote(from) + " rename to " + dialect.quote(to.table()));
        return true;
    }
}
