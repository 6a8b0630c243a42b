package dev.sluice.connections.system.jdbc;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.store.database.DatabaseTransaction;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.testing.TestMariaDb;
import dev.sluice.connections.testing.TestPostgres;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two nodes that evolve one table: the later must look again, and not blame its input or undo the other's change. */
class RivalAlterationTest {
    @ParameterizedTest
    @CsvSource({
        "postgres, add column name text, name",
        "postgres, 'alter column price type numeric(9, 4)', price",
        "mariadb, add column name text, name",
        "mariadb, 'modify price numeric(9, 4)', price"
    })
    void aChangeThatAnotherHasOvertakenIsAnOutage(String system, String change, String column, @TempDir Path folder) {
        TestDatabase other = system.equals("postgres") ? TestPostgres.freshDatabase() : TestMariaDb.freshDatabase();
        other.execute("create table t (price numeric(5, 1))");
        try (JdbcConnection db = Fixtures.connect(other.url(), folder);
                DatabaseTransaction transaction = db.begin(WriteContext.plain())) {
            assertThat(transaction.structure("t")).isPresent();
            other.execute("alter table t " + change);

            assertThatThrownBy(() -> transaction.alter("t", new Column(column, ColumnType.decimal(6, 2))))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("another has altered");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"h2", "mariadb"})
    void aRivalCannotComeBetweenTheColumnsOfOneChange(String system, @TempDir Path folder) {
        TestDatabase database = withPrices(system, folder);
        try (JdbcConnection db = Fixtures.connect(database.url(), folder)) {
            CompletableFuture<Void> rival;
            try (DatabaseTransaction transaction = db.begin(WriteContext.plain())) {
                transaction.alter("t", new Column("a", ColumnType.TEXT));
                rival = aside(() -> {
                    try (DatabaseTransaction other = db.begin(WriteContext.plain())) {
                        other.alter("t", new Column("price", ColumnType.decimal(9, 4)));
                        other.commit(0);
                    }
                });
                await().until(() -> rival.isDone() || isAnyWaiting(system, database));
                transaction.alter("t", new Column("b", ColumnType.TEXT));
                transaction.alter("t", new Column("price", ColumnType.decimal(6, 2)));
                transaction.commit(0);
            }
            // It may find the first one's claim still there, and would then try again.
            Throwable failure = catchThrowable(rival::join);
            if (failure != null) {
                assertThat(failure).hasCauseInstanceOf(UnavailableException.class);
            }

            assertThat(priceOf(db)).isEqualTo(failure == null ? ColumnType.decimal(9, 4) : ColumnType.decimal(6, 2));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"h2", "mariadb"})
    void aColumnIsNotNarrowedAgainUnderAWriterThatHasSeenItWide(String system, @TempDir Path folder) {
        TestDatabase database = withPrices(system, folder);
        try (JdbcConnection db = Fixtures.connect(database.url(), folder);
                DatabaseTransaction writer = db.begin(WriteContext.plain())) {
            AtomicReference<Schema> seen = new AtomicReference<>();
            CompletableFuture<Void> look;
            try (DatabaseTransaction givenUp = db.begin(WriteContext.plain())) {
                givenUp.alter("t", new Column("price", ColumnType.decimal(9, 4)));
                look = aside(() -> seen.set(writer.structure("t").orElseThrow()));
                await().until(() -> look.isDone() || isAnyWaiting(system, database));
            }
            look.join();

            assertThat(priceOf(db))
                    .isEqualTo(requireNonNull(seen.get()).column(0).type());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"h2", "mariadb"})
    void oneSessionAtATimeTakesBackWhatACrashHasLeftInATable(String system, @TempDir Path folder) throws SQLException {
        TestDatabase database = withPrices(system, folder);
        try (JdbcConnection db = Fixtures.connect(database.url(), folder)) {
            try (DatabaseTransaction transaction = db.begin(WriteContext.plain())) {
                transaction.alter("t", new Column("a", ColumnType.TEXT));
                transaction.alter("t", new Column("b", ColumnType.TEXT));
                transaction.commit(0);
            }
            database.execute(
                    "insert into t (price) values (1)",
                    "insert into sluice_draft_columns values"
                            + " ('1', 't', 'a', 'UNTYPED', 0, 0, ''), ('2', 't', 'b', 'UNTYPED', 0, 0, '')");
            try (java.sql.Connection other = database.connect();
                    Statement statement = other.createStatement()) {
                other.setAutoCommit(false);
                statement.execute("select id from sluice_draft_columns where id = '2' for update");

                assertThat(Fixtures.read(db, "t")).containsExactly("1.0|null|null");
                other.rollback();
            }

            assertThat(Fixtures.read(db, "t")).containsExactly("1.0");
        }
    }

    @Test
    void inH2NoRowsAreCommittedAndNoTableIsTakenForMissingWhileAnotherAltersIt(@TempDir Path folder) {
        TestDatabase database = withPrices("h2", folder);
        // The rival ends last, since taking its column back waits for the writer.
        try (JdbcConnection db = Fixtures.connect(database.url(), folder);
                DatabaseTransaction rival = db.begin(WriteContext.plain());
                DatabaseTransaction writer = db.begin(WriteContext.plain());
                DatabaseTransaction late = db.begin(WriteContext.plain())) {
            assertThat(writer.structure("t")).isPresent();
            rival.alter("t", new Column("a", ColumnType.TEXT));

            // As between H2's own steps, where the old table has gone and its copy has another name.
            database.execute("alter table t rename to t_copy");
            assertThatThrownBy(() -> late.structure("T")).isInstanceOf(UnavailableException.class);
            database.execute("alter table t_copy rename to t");

            Fixtures.insert(writer, "t", Fixtures.text("1"));
            assertThatThrownBy(() -> writer.commit(1)).isInstanceOf(UnavailableException.class);
        }
    }

    @Test
    void aTableThatMariaDbWillNotShowJustNowIsNotTakenForMissingOrEmpty(@TempDir Path folder) throws SQLException {
        TestDatabase database = withPrices("mariadb", folder);
        database.execute("create table other (n int)", "create table z (n int)");
        try (JdbcConnection db = Fixtures.connect(database.url(), folder);
                DatabaseTransaction transaction = db.begin(WriteContext.plain())) {
            Fixtures.insert(transaction, "other", Fixtures.text("1"));
            CompletableFuture<Void> change;
            try (java.sql.Connection gate = database.connect();
                    Statement statement = gate.createStatement()) {
                gate.setAutoCommit(false);
                statement.execute("insert into z values (1)");
                // It has the first table to itself while it waits for the last.
                change = aside(() -> database.execute("rename table t to u, z to t"));
                await().until(() -> database.rows("select state, info from information_schema.processlist").stream()
                        .anyMatch(row -> row.startsWith("Waiting for table metadata lock|rename table t")));

                assertThatThrownBy(() -> transaction.structure("t")).isInstanceOf(UnavailableException.class);
            }
            change.join();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"h2", "mariadb"})
    void aTransactionIsNotItsOwnRivalForATableThatOthersReferTo(String system, @TempDir Path folder) {
        TestDatabase database = withPrices(system, folder);
        database.execute(
                "alter table t add unique (price)",
                "create table child (price numeric(5, 1), foreign key (price) references t (price))");
        try (JdbcConnection db = Fixtures.connect(database.url(), folder)) {
            try (DatabaseTransaction transaction = db.begin(WriteContext.plain())) {
                transaction.alter("t", new Column("a", ColumnType.TEXT));
                Fixtures.insert(transaction, "t", Fixtures.text("1|x"));
                transaction.commit(1);
            }

            assertThat(Fixtures.read(db, "t")).containsExactly("1.0|x");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"h2", "mariadb"})
    void aTransactionIsNotItsOwnRivalWhenItReplacesWhatItHasAltered(String system, @TempDir Path folder) {
        try (JdbcConnection db = Fixtures.connect(withPrices(system, folder).url(), folder)) {
            try (DatabaseTransaction transaction = db.begin(WriteContext.plain())) {
                transaction.alter("t", new Column("a", ColumnType.TEXT));
                transaction.replace("t", Fixtures.PEOPLE);
                Fixtures.insert(transaction, "t", Fixtures.people(1));
                transaction.commit(1);
            }

            assertThat(Fixtures.read(db, "t")).containsExactly("1|name 1");
        }
    }

    @Test
    void inH2TheSearchForRivalsDoesNotAskEachSchema(@TempDir Path folder) {
        TestDatabase database = withPrices("h2", folder);
        try (JdbcConnection db = Fixtures.connect(database.url(), folder);
                DatabaseTransaction transaction = db.begin(WriteContext.plain())) {
            database.execute(
                    IntStream.range(0, 20).mapToObj(n -> "create schema s" + n).toArray(String[]::new));
            database.execute("set query_statistics true");

            assertThat(transaction.structure("missing")).isEmpty();

            assertThat(database.number("select sum(execution_count) from information_schema.query_statistics"))
                    .isLessThan(20);
        }
    }

    @Test
    void inH2ATableThatACrashHasLeftUnderItsCopysNameComesBack(@TempDir Path folder) {
        TestDatabase database = withPrices("h2", folder);
        try (JdbcConnection db = Fixtures.connect(database.url(), folder)) {
            try (DatabaseTransaction transaction = db.begin(WriteContext.plain())) {
                transaction.alter("t", new Column("a", ColumnType.TEXT));
                transaction.commit(0);
            }
            database.execute(
                    "insert into t (price) values (1)",
                    "insert into sluice_draft_columns values ('1', 't', 'a', 'UNTYPED', 0, 0, '')",
                    "alter table t rename to \"t_COPY_3_26\"",
                    "create table \"t_COPY_4_0\" (n int)",
                    "create table \"t_COPY_mine\" (n int)");

            assertThatThrownBy(() -> Fixtures.load(db, "t", Fixtures.text("2")))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("t_COPY_3_26 or t_COPY_4_0");

            database.execute("drop table \"t_COPY_4_0\"");
            Fixtures.load(db, "t", Fixtures.text("2"));

            assertThat(Fixtures.read(db, "t")).containsExactly("1.0", "2.0");
        }
    }

    private static TestDatabase withPrices(String system, Path folder) {
        TestDatabase database = system.equals("h2")
                ? new TestDatabase("jdbc:h2:" + folder.resolve("db") + ";DATABASE_TO_LOWER=TRUE")
                : TestMariaDb.freshDatabase();
        database.execute("create table t (price numeric(5, 1))");
        return database;
    }

    private static ColumnType priceOf(JdbcConnection db) {
        try (RowReader rows = db.resolve("t").open(ReadOptions.DEFAULT, new Cancellation())) {
            return rows.schema().column(0).type();
        }
    }

    private static boolean isAnyWaiting(String system, TestDatabase database) {
        String statements = system.equals("h2")
                ? "select executing_statement from information_schema.sessions"
                : "select info from information_schema.processlist";
        return database.rows(statements).stream()
                .anyMatch(statement -> statement.matches("(?s)insert into \\S*sluice_drafts.*"));
    }

    private static CompletableFuture<Void> aside(Runnable work) {
        return CompletableFuture.runAsync(work, task -> new Thread(task).start());
    }
}
