package dev.sluice.operations.transfer.table;

import static dev.sluice.operations.transfer.Transfers.reason;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SqliteEvolutionTest extends EvolutionContract {
    SqliteEvolutionTest(@TempDir Path root) {
        super(root, "sqlite");
    }

    @Test
    void aWidenedTableKeepsAllThatBelongsToIt() {
        db.execute(
                "create table t (id integer primary key autoincrement, -- n int,\n"
                        + " s text default ', n int', \"n\" /* ( */ INT check (n <> 0), twice as (id * 2))",
                "create unique index one on t (n)",
                "create table log (n)",
                "create trigger note after insert on t begin insert into log values (new.n); end",
                "create view v as select id, s, n from t",
                "insert into t (n) values (1), (2)",
                "delete from t where n = 2");

        load("n\nabc\n");

        assertThat(db.rows("select * from v")).containsExactly("1|, n int|1", "3|, n int|abc");
        assertThat(db.rows("select * from log")).containsExactly("1", "2", "abc");
        assertThat(reason(evolve(""), bench.write("a.csv@inbox", "n\n1\n"))).contains("UNIQUE");
    }

    @Test
    void aTableThatOthersReferToIsNotMadeAnew() {
        db.execute("create table t (id int primary key, n int)", "create table c (id int references t)");

        assertThat(reason(evolve(""), bench.write("a.csv@inbox", "id,n\n1,x\n")))
                .contains("foreign key of c");
    }
}
