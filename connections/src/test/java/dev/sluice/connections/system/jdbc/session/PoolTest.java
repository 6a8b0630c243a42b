package dev.sluice.connections.system.jdbc.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.testing.TestPostgres;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class PoolTest {
    private final TestDatabase pg = TestPostgres.freshDatabase();

    @Test
    void aFirstConnectionThatIsLostWhileThePoolExaminesItSpoilsNoOther() {
        try (Pool pool = new Pool("pg", new LosesItsFirst(), Secrets.NONE, 2, Pool.WATCH_PERIOD);
                Session session = pool.read(new Cancellation())) {
            boolean answers = session.call("ask", () -> session.findsAny("select 1"));

            assertThat(answers).isTrue();
        }
    }

    private final class LosesItsFirst implements Endpoint {
        private final AtomicBoolean first = new AtomicBoolean(true);

        @Override
        public Connection connect() throws SQLException {
            Connection real = DriverManager.getConnection(pg.url());
            real.setAutoCommit(false);
            return first.getAndSet(false) ? endedAtItsFirstCheck(real) : real;
        }

        @Override
        public Fault classify(SQLException failure) {
            return Fault.LOST;
        }

        private Connection endedAtItsFirstCheck(Connection real) {
            return (Connection) Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {Connection.class}, (proxy, method, arguments) -> {
                        if (method.getName().equals("isValid")) {
                            pg.execute("select pg_terminate_backend(pid, 30000) from pg_stat_activity"
                                    + " where datname = current_database() and pid <> pg_backend_pid()");
                        }
                        try {
                            return method.invoke(real, arguments);
                        } catch (InvocationTargetException thrown) {
                            throw thrown.getCause();
                        }
                    });
        }
    }
}
