package dev.sluice.operations.transfer.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.transfer.Transfers;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PostgresKeyedTest extends KeyedContract {
    PostgresKeyedTest(@TempDir Path root) {
        super(root, "postgres");
    }

    @Test
    void aWindowIsOneStatement() {
        db.execute("""
                create table t (id int primary key, name text);
                create table statements (n int);
                create function note() returns trigger language plpgsql
                  as 'begin insert into statements values (1); return null; end';
                create trigger note after insert or delete on t for each statement execute function note()""");
        for (int n = 0; n < 20; n++) {
            bench.write(n + ".csv@inbox", Transfers.PEOPLE);
        }

        run("upsert", "");
        run("delete", "");

        assertThat(db.number("select count(*) from statements")).isEqualTo(2);
    }

    @Test
    void deferrableKeysPartitionsAndViewsTakeAnUpsert() {
        db.execute("""
                create table late (id int primary key deferrable, name text);
                create table parts (id int generated always as identity, name text, primary key (id) include (name))
                  partition by hash (id);
                create table part partition of parts for values with (modulus 1, remainder 0);
                create table base (id int primary key, name text);
                create view seen as select * from base""");
        Resource people = bench.write("a.csv@inbox", Transfers.PEOPLE);
        for (String table : List.of("late", "parts", "seen")) {
            db.execute("insert into " + table + " overriding system value values (1, 'Old')");

            bench.step("upsert", "transfer-key-columns: [id], target-data-uri: " + table + "@db")
                    .process(people);

            assertThat(db.rows("select * from " + table + " order by 1")).containsExactly("1|Ada", "2|Bo");
        }
    }

    @Test
    void aBackslashStaysTextWhereTheServerTakesItForAnEscape() {
        db.execute("""
                create table t (s text, n int);
                do $$ begin
                  execute format('alter database %I set standard_conforming_strings = off', current_database());
                end $$""");
        bench.write("a.csv@inbox", "s,n\n\"\\', 0); delete from t; --\",1\nend\\,2\n");

        run("insert", "with-parameters: false");

        assertThat(db.rows("select * from t order by n")).containsExactly("\\', 0); delete from t; --|1", "end\\|2");
    }
}
