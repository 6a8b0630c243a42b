package dev.sluice.connections.system.jdbc.h2;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.Passage;
import dev.sluice.connections.system.jdbc.dialect.RowStatement;
import dev.sluice.connections.system.jdbc.dialect.Speller;
import dev.sluice.connections.system.jdbc.dialect.Statements;
import dev.sluice.connections.system.jdbc.dialect.TableWrite;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.Optional;

/** H2's statements. Its {@code merge} is the standard's, which needs no unique index. */
final class H2Statements extends Statements {
    H2Statements(Dialect dialect) {
        super(dialect);
    }

    @Override
    public String insertInto(TableWrite write) {
        return super.insertInto(write) + " overriding system value";
    }

    @Override
    public Optional<RowStatement> merge(Session session, TableWrite write) {
        if (write.table().isView()) {
            return Optional.empty();
        }
        String update = write.change().others().isEmpty()
                ? ""
                : " when matched then update set " + assignments(write, write::valueOf);
        String sql =
                "merge into %s using (values 1) %s on (%s)%s when not matched then insert (%s) overriding system value";
        String columns = dialect.quoteAll(write.change().names());
        return Optional.of(RowStatement.of(
                sql.formatted(table(write), SOURCE, matches(write, write::valueOf), update, columns) + values(write)));
    }

    @Override
    public Speller speller(Session session, Column source, ColumnType target) {
        Speller standard = super.speller(session, source, target);
        if (target.kind() != Kind.JSON) {
            return standard;
        }
        Converter converter = Converters.between(source, target);
        return value -> {
            String json = converter.toText(value);
            return json == null ? "null" : "json " + dialect.literal(session, json);
        };
    }

    @Override
    public String updateFrom(TableWrite write, String rows) {
        return "merge into " + table(write) + " using " + rows + " " + SOURCE + " on (" + matches(write, this::ofSource)
                + ") when matched then update set " + assignments(write, this::ofSource);
    }

    @Override
    public Optional<Passage> passage(Session session, String value, ColumnType from, ColumnType to)
            throws SQLException {
        return Passage.byCasts(session, dialect, value, from, to);
    }

    /** By itself H2 would spell the {@code decfloat} 100 as {@code 1E+2}. */
    @Override
    public void changeType(Session session, TableName table, Column column, ColumnType type) throws SQLException {
        if (column.type().kind() != Kind.DECIMAL
                || column.type().scale() != ColumnType.UNBOUNDED
                || type.kind() != Kind.TEXT) {
            super.changeType(session, table, column, type);
            return;
        }
        session.execute("""
                alter table %1$s alter column %2$s set data type %3$s
                using case when %2$s = floor(%2$s) then cast(cast(%2$s as numeric) as varchar) else cast(%2$s as varchar) end
                """.formatted(dialect.quote(table), dialect.quote(column.name()), H2Types.name(type)));
    }
}
