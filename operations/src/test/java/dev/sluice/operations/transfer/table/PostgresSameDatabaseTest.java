package dev.sluice.operations.transfer.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PostgresSameDatabaseTest extends SameDatabaseContract {
    PostgresSameDatabaseTest(@TempDir Path root) {
        super(root, "postgres");
    }

    @Test
    void valuesThatCannotBeReadNeverLeaveTheServer() {
        db.execute("create table s (id int primary key, d date); insert into s values (1, 'infinity')");

        run("copy", "");
        run("upsert", "");
        run("update", "");

        assertThat(db.rows("select * from t")).containsExactly("1|infinity");
    }

    @Test
    void aTableIsRenamedIntoAnotherSchema() {
        db.execute("create schema old; create table s (id int)");
        long identity = db.number("select 's'::regclass::oid");

        bench.step("move", "target-data-uri: old.t@db").asLastStep().process(bench.resource("s@db"));

        assertThat(db.number("select 'old.t'::regclass::oid")).isEqualTo(identity);
    }
}
