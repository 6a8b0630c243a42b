package dev.sluice.operations.transfer.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.resource.Resource;
import dev.sluice.operations.transfer.Transfers;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MariaDbKeyedTest extends KeyedContract {
    MariaDbKeyedTest(@TempDir Path root) {
        super(root, "mariadb");
    }

    @Override
    String storable(String csv) {
        return csv.replace("-Infinity", "-1");
    }

    @Test
    void aSecondUniqueKeyRefusesARowRatherThanUpdateAnother() {
        db.execute("create table t (id int primary key, name varchar(9) unique)", "insert into t values (7, 'Bo')");
        Resource people = bench.write("a.csv@inbox", Transfers.PEOPLE);

        assertThat(Transfers.reason(step("upsert", ""), people)).startsWith("a.csv, line 3");
        assertThat(rows()).containsExactly("7|Bo");
    }
}
