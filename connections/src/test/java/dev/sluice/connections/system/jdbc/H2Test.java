package dev.sluice.connections.system.jdbc;

import static dev.sluice.connections.system.jdbc.Fixtures.PEOPLE;
import static dev.sluice.connections.system.jdbc.Fixtures.createTable;
import static dev.sluice.connections.system.jdbc.Fixtures.insert;
import static dev.sluice.connections.system.jdbc.Fixtures.text;
import static dev.sluice.connections.system.jdbc.Fixtures.under;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.store.RefusedException;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.connections.uri.Glob;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class H2Test extends DialectContract {
    @Override
    TestDatabase newDatabase() {
        return new TestDatabase("jdbc:h2:" + folder.resolve("db"));
    }

    @Override
    String endlessQuery() {
        return "select x from system_range(1, 1000000000000) where mod(x, 7) = 8";
    }

    @Override
    List<String> allTables() {
        return other.rows("select table_name from information_schema.tables where table_schema = 'PUBLIC'");
    }

    @Test
    void aRelativePathStartsFromTheBaseAndNamesFollowTheDatabasesCase() {
        try (JdbcConnection lower = Fixtures.connect("jdbc:h2:var/deep/db;DATABASE_TO_LOWER=TRUE", folder)) {
            try (TableTransaction transaction = lower.begin(under("unit"))) {
                transaction.create("t", new Schema(PEOPLE.columns(), List.of("id"), true));
                insert(transaction, "t", text("1|Ada"));
                transaction.commit(1);
            }
            assertThat(Fixtures.read(lower, "public.T")).containsExactly("1|Ada");
            assertThat(lower.select(Glob.parse("*"))).hasSize(1);
            assertThat(lower.naming().sanitise("Order ID")).isEqualTo("order_id");
        }
        assertThat(folder.resolve("var/deep/db.mv.db")).exists();
        assertThat(db.naming().sanitise("Order ID")).isEqualTo("ORDER_ID");
    }

    @Test
    void aPlainNumericHasNoFraction() {
        other.execute("create table t (n numeric)");
        assertThatThrownBy(() -> load("t", "9.50")).isInstanceOf(BadRecordException.class);
    }

    @Test
    void aDraftIsHiddenAndIsLeftAloneWhileItsTransactionLives() {
        try (TableTransaction transaction = begin()) {
            transaction.create("t", new Schema(PEOPLE.columns(), List.of("id"), true));
            insert(transaction, "t", text("1|Ada"));
            assertThat(select("*")).isEmpty();
            TableTransaction.Mark mark = transaction.mark();
            assertThatThrownBy(() -> insert(transaction, "t", text("1|Again")))
                    .isInstanceOf(RefusedException.class)
                    .hasMessageNotContaining("draft");
            mark.rollBack();
            transaction.commit(1);
        }
        assertThat(read("t")).containsExactly("1|Ada");
    }

    @Test
    void aTableUnderAViewIsNotReplaced() {
        other.execute("create table t (id int)", "create view v as select * from t");
        try (TableTransaction transaction = begin()) {
            assertThatThrownBy(() -> transaction.replace("t", PEOPLE))
                    .isInstanceOf(InvalidException.class)
                    .hasMessageContaining("V depends on it");
        }
    }

    @Test
    void aTableIsNotDroppedUnderAnOpenWrite() {
        createTable(db, "t", PEOPLE);
        Fingerprint empty = db.resolve("t").pinned().fingerprint().orElseThrow();
        try (TableTransaction transaction = begin()) {
            insert(transaction, "t", text("1|Ada"));
            assertThatThrownBy(() -> db.removal().detach("t", empty, "token")).isInstanceOf(UnavailableException.class);
        }
    }

    /** A crash after the commit leaves the claim, with the old table, without it, or with the draft renamed. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aCommittedReplaceIsFinishedFromWhereverItStopped(int stepsDone) {
        createTable(db, "t", PEOPLE);
        String id = "0".repeat(32);
        String draft = "sluice_draft_" + id + "12345678_t";
        other.execute(
                "create table \"" + draft + "\" as select 'New' as name",
                "insert into \"sluice_drafts\" values ('" + id + "', '" + draft + "', 't', true)");
        List.of("drop table \"t\"", "alter table \"" + draft + "\" rename to \"t\"")
                .subList(0, stepsDone)
                .forEach(other::execute);
        assertThat(read("t")).containsExactly("New");
        assertThat(other.rows("select * from \"sluice_drafts\"")).isEmpty();
    }

    @Test
    void aWrongPasswordIsAnOutageThatDoesNotShowIt() {
        try (JdbcConnection wrong = Fixtures.connect(other.url() + ";USER=ada;PASSWORD=hunter2", folder)) {
            assertThatThrownBy(() -> wrong.resolve("t").exists())
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("Wrong user name or password")
                    .hasMessageNotContaining("hunter2");
            assertThat(wrong.resolve("t").absolutePath()).doesNotContain("hunter2");
        }
    }
}
