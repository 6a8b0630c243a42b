package dev.sluice.connections.system.jdbc;

import static dev.sluice.connections.system.jdbc.Fixtures.PEOPLE;
import static dev.sluice.connections.system.jdbc.Fixtures.insert;
import static dev.sluice.connections.system.jdbc.Fixtures.people;
import static dev.sluice.connections.system.jdbc.Fixtures.text;
import static dev.sluice.connections.system.jdbc.Fixtures.under;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.CommitInDoubtException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.system.jdbc.dialect.Login;
import dev.sluice.connections.system.jdbc.postgres.PostgresDialect;
import dev.sluice.connections.system.jdbc.session.Pool;
import dev.sluice.connections.system.jdbc.session.PoolUsage;
import dev.sluice.connections.system.jdbc.session.Session;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.testing.TestPostgres;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class OutageTest {
    @TempDir
    Path folder;

    @Test
    void aServerThatStopsIsAnOutageWithItsCauseAndLeavesNoBrokenConnection() {
        try (TestPostgres server = TestPostgres.startPrivate()) {
            TestDatabase other = server.newDatabase();
            try (JdbcConnection db = Fixtures.connect(other.url(), folder);
                    JdbcConnection unused = Fixtures.connect(other.url(), folder)) {
                Fixtures.createTable(db, "t", PEOPLE);
                try (TableTransaction transaction = db.begin(under("unit"));
                        RowWriter writer = transaction.insert("t", PEOPLE.columns())) {
                    assertThat(db.resolve("t").exists()).isTrue();
                    writer.append(people(10));
                    server.stop();
                    assertThatThrownBy(writer::finish).isExactlyInstanceOf(UnavailableException.class);
                }
                for (JdbcConnection connection : List.of(db, unused)) {
                    assertThatThrownBy(() -> connection.begin(under("unit")))
                            .isInstanceOf(UnavailableException.class)
                            .hasMessageContainingAll("connection db", "refused");
                }
                assertThat(unused.poolUsage()).isEqualTo(new PoolUsage(0, 0, 0, 10));

                server.start();
                Fixtures.load(db, "t", people(3));
                assertThat(Fixtures.read(unused, "t")).hasSize(3);
            }
        }
    }

    @Test
    void aCommitWithNoAnswerIsInDoubtUntilItsReceiptIsLookedAt() {
        TestDatabase other = TestPostgres.freshDatabase();
        other.execute(
                "create table t (id int)",
                "create function die() returns trigger language plpgsql as"
                        + " $$ begin perform pg_terminate_backend(pg_backend_pid()), pg_sleep(60); return null; end $$",
                "create constraint trigger die after insert on t initially deferred for each row execute function die()");
        try (JdbcConnection db = Fixtures.connect(other.url(), folder)) {
            try (TableTransaction transaction = db.begin(under("unit"))) {
                insert(transaction, "t", text("1"));
                assertThatThrownBy(() -> transaction.commit(1)).isInstanceOf(CommitInDoubtException.class);
            }
            try (TableTransaction again = db.begin(under("unit"))) {
                assertThat(again.committedBefore()).isEmpty();
            }
        }
    }

    @Test
    void aSilentNetworkIsGivenUpButALongStatementIsNot() throws IOException {
        String url = TestPostgres.freshDatabase().url();
        int port = URI.create(url.substring("jdbc:".length())).getPort();
        try (Relay relay = new Relay(port)) {
            Login login = new Login("db", url.replace(":" + port, ":" + relay.port()), Map.of(), folder);
            try (Pool pool = new Pool("db", new PostgresDialect(login), Secrets.NONE, 1, Duration.ofMillis(400));
                    Session session = pool.read(new Cancellation())) {
                assertThat(session.call("sleep", () -> session.findsAny("select pg_sleep(2)")))
                        .isTrue();
                relay.silence();
                assertThatThrownBy(() -> session.run("ask", () -> session.execute("select 1")))
                        .isInstanceOf(UnavailableException.class)
                        .hasMessage("Cannot ask on connection db: The database stopped answering.");
            }
        }
    }
}
