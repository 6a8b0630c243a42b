package dev.sluice.connections.system.jdbc.standard;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.TableMaker;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * For a database whose DDL commits by itself, and of which too little is known to fill a table under another name. It
 * never drops a table to replace it, since a failure would then have cost the old rows.
 */
record CommittingMaker(Session session, Dialect dialect) implements TableMaker {
    @Override
    public TableName make(TableName name, Schema schema, Optional<Relation> replaced) throws SQLException {
        if (replaced.isEmpty()) {
            dialect.create(session, name, schema);
            return name;
        }
        Schema old = dialect.catalog().structure(session, replaced.get()).schema();
        if (!definition(old).equals(definition(StandardTypes.withShortKey(schema)))) {
            throw new InvalidException(session.failures()
                    .sentence(
                            "replace table " + replaced.get().path(),
                            "its columns would change, which this database could not take back after a failure."
                                    + " Truncate the table instead, or drop it in a step before."));
        }
        dialect.truncate(session, replaced.get());
        return name;
    }

    @Override
    public void alter(TableName table, Optional<Column> old, Column column) throws SQLException {
        dialect.statements().alter(session, table, old, column);
    }

    private List<Object> definition(Schema schema) throws SQLException {
        List<Object> parts = new ArrayList<>(List.of(schema.primaryKey()));
        for (Column column : schema.columns()) {
            boolean required = !column.nullable() || schema.primaryKey().contains(column.name());
            parts.add(List.of(column.name(), dialect.typeName(session, column.type()), required));
        }
        return parts;
    }
}
