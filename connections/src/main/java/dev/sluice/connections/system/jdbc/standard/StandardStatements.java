package dev.sluice.connections.system.jdbc.standard;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.Speller;
import dev.sluice.connections.system.jdbc.dialect.Statements;
import dev.sluice.connections.system.jdbc.session.Session;
import java.util.Optional;

/** Keeps to what the standard promises, where the usual statements go a little further. */
final class StandardStatements extends Statements {
    StandardStatements(Dialect dialect) {
        super(dialect);
    }

    /** A timestamp's literal has a time zone by having an offset. */
    @Override
    public Speller speller(Session session, Column source, ColumnType target) {
        Speller usual = super.speller(session, source, target);
        if (target.kind() != ColumnType.Kind.TIMESTAMP_TZ) {
            return usual;
        }
        return value -> usual.spell(value).replace(" with time zone", "");
    }

    /** A window with no order may number its rows in any. */
    @Override
    public Optional<String> rowNumber(Session session) {
        return Optional.empty();
    }
}
