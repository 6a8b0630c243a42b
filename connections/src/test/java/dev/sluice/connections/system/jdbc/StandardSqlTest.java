package dev.sluice.connections.system.jdbc;

import static dev.sluice.connections.system.jdbc.Fixtures.PEOPLE;
import static dev.sluice.connections.system.jdbc.Fixtures.createTable;
import static dev.sluice.connections.system.jdbc.Fixtures.text;
import static dev.sluice.connections.system.jdbc.Fixtures.under;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.testing.TestDatabase;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** HSQLDB stands for any database that Sluice has no dialect for. Its DDL commits by itself. */
class StandardSqlTest extends DialectContract {
    @Override
    TestDatabase newDatabase() {
        return TestDatabase.ofAnotherKind();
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
    List<String> auditTrigger() {
        return List.of("create trigger note after insert on t referencing new row as added for each row"
                + " insert into audit values (added.id)");
    }

    @Override
    boolean has(Feature feature) {
        return !Set.of(Feature.JSON, Feature.PROLEPTIC_CALENDAR, Feature.CANCELLING, Feature.REPLACING_COLUMNS)
                .contains(feature);
    }

    /** HSQLDB loses the name of a key that comes with a new column. */
    @Override
    void makeCycle() {
        other.execute(
                "create table staff (id int primary key, boss int references staff (id), team int)",
                "create table team (id int primary key, head int not null references staff (id))",
                "alter table staff add foreign key (team) references team (id)",
                "insert into staff values (1, null, null), (2, 1, null)",
                "insert into team values (7, 1)",
                "update staff set team = 7");
    }

    @Test
    void theDriverComesFromThePluginsAndNamesFollowItsDatabase() throws IOException {
        URL jar = org.hsqldb.jdbc.JDBCDriver.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation();
        try (URLClassLoader plugins = new URLClassLoader(new URL[] {jar}, ClassLoader.getPlatformClassLoader());
                JdbcConnection plugged = connect(other.url(), plugins)) {
            assertThat(plugged.naming().sanitise("Order ID")).isEqualTo("ORDER_ID");
            createTable(plugged, "T", PEOPLE);
            Fixtures.load(plugged, "t", text("1|Ada"));
            assertThat(Fixtures.read(plugged, "t")).containsExactly("1|Ada");
        }
        // A driver of another loader has databases of its own.
        assertThat(allTables()).isEmpty();
    }

    @Test
    void aMissingDriverIsNamedWithWhereToPutIt() {
        assertThatThrownBy(() -> connect(other.url() + ";password=hunter2", ClassLoader.getPlatformClassLoader()))
                .isInstanceOf(InvalidException.class)
                .hasMessageContainingAll("connection db", "jdbc:hsqldb:", "no driver", "plugins/")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void aReplaceThatCouldNotBeTakenBackIsNotBegun() {
        createTable(db, "t", PEOPLE);
        load("t", "1|Ada");
        try (TableTransaction transaction = begin()) {
            assertThatThrownBy(() -> transaction.replace("t", Schema.of(PEOPLE.column(0))))
                    .isInstanceOf(InvalidException.class)
                    .hasMessageContaining("columns would change");
        }
        assertThat(read("t")).containsExactly("1|Ada");
    }

    @Test
    void aNewTableThatAnotherHasFilledOutlastsTheRollback() {
        try (TableTransaction transaction = db.begin(under("unit"))) {
            transaction.create("T", PEOPLE);
            other.execute("insert into t values (1, 'Ada')");
        }
        assertThat(read("t")).containsExactly("1|Ada");
        assertThat(db.receiptUnits("owner")).isEmpty();
    }

    private JdbcConnection connect(String url, ClassLoader plugins) {
        Arguments arguments = Arguments.none().with(ConnectionSettings.URI, url);
        return new JdbcKind().create(new ConnectionSettings("db", arguments, folder, plugins));
    }
}
