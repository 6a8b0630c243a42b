package dev.sluice.connections.system.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.InvalidException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What every dialect does with tables that refer to one another. */
abstract class LinksContract extends DatabaseFixture {
    /** Two tables that refer to each other, and have rows that do. The first refers to itself too. */
    void makeCycle() {
        other.execute(
                "create table staff (id int primary key, boss int references staff (id))",
                "create table team (id int primary key, head int not null references staff (id))",
                "alter table staff add team int references team (id)",
                "insert into staff values (1, null, null), (2, 1, null)",
                "insert into team values (7, 1)",
                "update staff set team = 7");
    }

    @Test
    void dependenciesAreFollowedToTheirEnd() {
        makeChain();

        Map<String, List<String>> dependencies = db.dependencies(List.of("line", "missing"));

        assertThat(dependencies.toString()).isEqualToIgnoringCase("{line=[bill], bill=[client], client=[]}");
    }

    @Test
    void tablesAreDroppedInAnyOrderAndInCycles() {
        makeChain();
        makeCycle();
        other.execute("create view bills as select * from bill", "create view a_few as select * from bills");

        db.drop(
                List.of("bills", "client", "staff", "bill", "line", "team", "a_few", "missing"),
                false,
                new Cancellation());

        assertThat(select("*")).isEmpty();
    }

    @Test
    void aDropThatWouldBreakOthersNamesThemAndDropsNothing() {
        makeChain();
        other.execute("create view all_lines as select * from line");

        assertThatThrownBy(() -> db.drop(List.of("client"), false, new Cancellation()))
                .isInstanceOf(InvalidException.class)
                .hasMessageMatching("(?i).*bill depends on it.*");
        assertThatThrownBy(() -> db.drop(List.of("client", "bill", "line"), false, new Cancellation()))
                .hasMessageMatching("(?i).*all_lines depends on it.*");
        assertThat(select("*")).hasSize(4);
    }

    @Test
    void aCascadingDropTakesViewsAndKeysButNoOtherRows() {
        assumeTrue(has(Feature.DROPPING_FOREIGN_KEYS));
        makeChain();
        other.execute("create view bills as select * from bill", "create view a_few as select * from bills");

        db.drop(List.of("bill"), true, new Cancellation());

        assertThat(select("*").toString()).isEqualToIgnoringCase("[client, line]");
        assertThat(read("line")).containsExactly("3|2");
    }

    @Test
    void tablesAreEmptiedInAnyOrderAndInCycles() {
        makeChain();
        makeCycle();
        List<String> tables = List.of("client", "staff", "team", "bill", "line");

        db.truncate(tables, false, new Cancellation());

        assertThat(tables).allSatisfy(table -> assertThat(read(table)).isEmpty());
    }

    @Test
    void aTableToWhichRowsReferIsEmptiedOnlyWithThem() {
        makeChain();

        assertThatThrownBy(() -> db.truncate(List.of("client", "bill"), false, new Cancellation()))
                .isInstanceOf(InvalidException.class)
                .hasMessageMatching("(?i).*rows of line .*");
        assertThat(read("bill")).hasSize(1);

        db.truncate(List.of("bill"), true, new Cancellation());
        assertThat(read("line")).isEmpty();
        assertThat(read("client")).hasSize(1);

        db.truncate(List.of("client"), false, new Cancellation());
        assertThat(read("client")).isEmpty();
    }

    @Test
    void aPingSaysWhatAnswered() {
        assertThat(db.ping()).containsPattern("\\w .*\\d");
    }

    private void makeChain() {
        other.execute(
                "create table client (id int primary key)",
                "create table bill (id int primary key, client int not null references client (id))",
                "create table line (id int primary key, bill int references bill (id))",
                "insert into client values (1)",
                "insert into bill values (2, 1)",
                "insert into line values (3, 2)");
    }
}
