package dev.sluice.operations.select;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.operations.testing.BenchTestBase;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ArrangementTest extends BenchTestBase {
    @BeforeEach
    void makeTables() {
        bench.sqlite("db")
                .execute(
                        "create table client (id int primary key, referrer int references client)",
                        "create table bill (id int primary key, client int references CLIENT)",
                        "create table line (bill int references bill)",
                        "create table other (id int)");
    }

    @Test
    void tablesComeInTheOrderOfTheirKeys() {
        assertThat(select("'*@db'")).containsExactly("bill", "client", "line", "other");
        assertThat(select("'*@db', order: create")).containsExactly("client", "bill", "line", "other");
        assertThat(select("'*@db', order: drop")).containsExactly("line", "bill", "client", "other");
    }

    @Test
    void dependenciesComeAlongOnce() {
        assertThat(select("line@db, with-dependencies: true")).containsExactly("bill", "client", "line");
        assertThat(select("[LINE@db, client@db], with-dependencies: true, order: create"))
                .containsExactly("client", "bill", "line");
    }

    private List<String> select(String arguments) {
        return names(bench.supplier("select", "data-selector: " + arguments).drain());
    }
}
