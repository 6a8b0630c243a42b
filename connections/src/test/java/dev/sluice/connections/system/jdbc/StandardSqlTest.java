package dev.sluice.connections.system.jdbc;

import dev.sluice.connections.testing.TestDatabase;
import java.util.List;
import java.util.Set;
import java.util.UUID;

class StandardSqlTest extends DialectContract {
    @Override
    TestDatabase newDatabase() {
        return new TestDatabase("jdbc:hsqldb:mem:" + UUID.randomUUID() + ";hsqldb.tx=mvcc");
    }

    @Override
    String endlessQuery() {
        throw new UnsupportedOperationException("HSQLDB cannot cancel a prepared statement.");
    }

    @Override
    List<String> allTables() {
        return other.rows("select table_name from information_schema.tables where table_schema = 'PUBLIC'");
    }

    @Override
    boolean has(Feature feature) {
        return !Set.of(Feature.JSON, Feature.CANCELLING, Feature.REPLACING_COLUMNS)
                .contains(feature);
    }
}
