package dev.sluice.connections.system.jdbc.dialect;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.system.jdbc.catalog.Relation;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.Optional;

/** For a database that rolls DDL back like anything else. */
record PlainMaker(Session session, Dialect dialect) implements TableMaker {
    @Override
    public TableName make(TableName name, Schema schema, Optional<Relation> replaced) throws SQLException {
        if (replaced.isPresent()) {
            dialect.drop(session, replaced.get());
        }
        dialect.create(session, name, schema);
        return name;
    }

    @Override
    public void reserve(Relation table) throws SQLException {
        dialect.lock(session, table);
    }

    @Override
    public void alter(TableName table, Optional<Column> old, Column column) throws SQLException {
        dialect.statements().alter(session, table, old, column);
    }

    @Override
    public Optional<TableName> rename(TableName from, TableName to) throws SQLException {
        return dialect.statements().rename(session, from, to) ? Optional.of(to) : Optional.empty();
    }
}
