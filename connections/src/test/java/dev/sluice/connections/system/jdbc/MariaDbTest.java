package dev.sluice.connections.system.jdbc;

import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.testing.TestMariaDb;
import java.util.List;

class MariaDbTest extends DialectContract {
    @Override
    TestDatabase newDatabase() {
        return TestMariaDb.freshDatabase();
    }

    @Override
    String endlessQuery() {
        return "select sleep(1000) as s from dual where sleep(1000) = 0";
    }

    @Override
    List<String> allTables() {
        return other.rows("show tables");
    }

    @Override
    String spelt(String sql) {
        return sql.replace('"', '`').replace(" timestamp", " datetime(6)");
    }
}
