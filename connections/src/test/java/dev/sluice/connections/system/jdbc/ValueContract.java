package dev.sluice.connections.system.jdbc;

import static dev.sluice.connections.system.jdbc.Fixtures.PEOPLE;
import static dev.sluice.connections.system.jdbc.Fixtures.createTable;
import static dev.sluice.connections.system.jdbc.Fixtures.lines;
import static dev.sluice.connections.system.jdbc.Fixtures.text;
import static dev.sluice.connections.system.jdbc.Fixtures.under;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.Notation;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.store.OrderedContent;
import dev.sluice.connections.store.TableTransaction;
import dev.sluice.connections.uri.Glob;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;

/** What every dialect does with names, types and values. */
abstract class ValueContract extends TargetContract {
    @Test
    void everyTypeComesBackUnchangedInAnyTimeZone() {
        List<ColumnType> types = List.of(
                ColumnType.BIGINT,
                ColumnType.DECIMAL,
                ColumnType.decimal(6, 2),
                ColumnType.DOUBLE,
                ColumnType.BOOLEAN,
                ColumnType.DATE,
                ColumnType.TIME,
                ColumnType.TIMESTAMP,
                ColumnType.TIMESTAMP_TZ,
                ColumnType.BINARY,
                ColumnType.JSON,
                ColumnType.TEXT);
        List<Column> columns = new ArrayList<>();
        types.forEach(type -> columns.add(new Column("c" + columns.size(), type)));
        // The timestamp falls in the hour that New York skips.
        String[] rows = {
            "-9223372036854775808|12345678.1234567|9.50|0.1|true|"
                    + (has(Feature.PROLEPTIC_CALENDAR) ? "1582-10-10" : "1582-10-04")
                    + "|23:59:59.123456|2026-03-08T02:30:00"
                    + "|2026-03-08T02:30:00.5Z|\\x00ff|{\"a\":[1,\"é\"]}|tab\t, line\n\r\\N \\. 'Zoë' € 😀",
            "0|100|0.00|1.0E300|false|0001-01-01|00:00:00|9999-12-31T23:59:59|1970-01-01T00:00:01Z|\\x|1.50|",
            "null|null|null|null|null|null|null|null|null|null|null|null"
        };
        TimeZone before = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
        try (JdbcConnection zoned = Fixtures.connect(other.url(), folder)) {
            createTable(zoned, "t", Schema.of(columns));
            Fixtures.load(zoned, "t", text(rows));
            assertThat(Fixtures.read(zoned, "t")).containsExactly(rows);
        } finally {
            TimeZone.setDefault(before);
        }
        assertThat(read("t")).containsExactly(rows);
        assertThat(schemaOf("t").columns().stream().map(column -> column.type().kind()))
                .containsExactlyElementsOf(types.stream()
                        .map(ColumnType::kind)
                        .map(kind -> kind == Kind.JSON && !has(Feature.JSON) ? Kind.TEXT : kind)
                        .toList());
    }

    @Test
    void aValueThatWouldBeRoundedOrCutIsNamedWithItsLine() {
        other.execute("create table t (n numeric(6,2), s varchar(3))");
        assertThatThrownBy(() -> load("t", "1.5|a", "1.234|b"))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContainingAll("a.csv, line 3, column c0", "1.234");
        if (has(Feature.TEXT_LENGTHS)) {
            assertThatThrownBy(() -> load("t", "1|abc  ")).hasMessageContaining("line 2, column c1");
        }
        assertThat(read("t")).isEmpty();
    }

    @Test
    void aBlankIsNullWhereTheTypeHasNoEmptyValue() {
        other.execute(
                "create table t (n bigint, d date, j " + (has(Feature.JSON) ? "json" : "boolean") + ", s varchar(3))");
        load("t", "|||");
        assertThat(read("t")).containsExactly("null|null|null|");
    }

    @Test
    void aTableMadeFromAnotherKeepsTypesNotNullAndKey() {
        other.execute(
                "create table a (x int not null, y varchar(5), n numeric(6,2) not null, d date, primary key (y, x))");
        Schema source = schemaOf("a");
        createTable(db, "b", source);
        assertThat(schemaOf("b").columns().stream().map(Column::type))
                .containsExactlyElementsOf(
                        source.columns().stream().map(Column::type).toList());
        assertThat(schemaOf("b").columns().stream().map(Column::nullable)).containsExactly(false, false, false, true);
        assertThat(schemaOf("b").primaryKey())
                .containsExactly(source.column(1).name(), source.column(0).name());
        assertThat(source.column(1).type())
                .isEqualTo(has(Feature.TEXT_LENGTHS) ? ColumnType.sized(Kind.TEXT, 5) : ColumnType.TEXT);
    }

    @Test
    void anyNameStaysAName() {
        String table = "a\"`; drop table x; -- ?{";
        Schema schema = Schema.of(
                new Column("select", ColumnType.BIGINT),
                new Column("Größe \"?\" '", ColumnType.TEXT, true, Notation.STANDARD, "it's a \\ comment?"));
        createTable(db, table, schema);
        load(table, "1|x");
        assertThat(read(table)).containsExactly("1|x");
        assertThat(schemaOf(table).names()).isEqualTo(schema.names());
    }

    @Test
    void aStructureThatCannotBeMadeIsTheInputsFault() {
        Column column = new Column("a", ColumnType.TEXT);
        assertThatThrownBy(() -> createTable(db, "t", Schema.of(column.named("x".repeat(300)))))
                .isInstanceOf(DataException.class);
        assertThatThrownBy(() -> createTable(db, "t", Schema.of(column, column)))
                .isInstanceOf(DataException.class);
        assertThatThrownBy(() -> createTable(db, "nowhere.t", PEOPLE))
                .isInstanceOf(InvalidException.class)
                .hasMessageContaining("no schema nowhere");
    }

    @Test
    void tablesAreFoundInAnyCaseAndSelectedInNaturalOrder() {
        List.of("D_10", "d_2", "Größe").forEach(name -> createTable(db, name, PEOPLE));
        other.execute(spelt("create table \"a.b\" (x int)"));
        try (TableTransaction transaction = db.begin(under("unit"))) {
            transaction.commit(0);
        }
        assertThat(db.resolve("GRÖßE").exists()).isTrue();
        assertThat(db.resolve("a.b").exists()).isTrue();
        assertThat(db.select(Glob.parse("*")))
                .allMatch(match -> match.content().exists())
                .extracting(match -> match.content().name())
                .containsExactlyInAnyOrder("a.b", "d_2", "D_10", "Größe");
        assertThat(select("d?*")).containsExactly("d_2", "D_10");
        assertThat(db.select(Glob.parse("d?1*")).get(0).groups()).containsExactly("D_10", "_", "0");
        assertThat(select("d_10")).containsExactly("D_10");
        assertThat(select("sluice_receipts")).hasSize(1);
        assertThat(db.resolve("D_2").absolutePath()).isEqualTo(db.resolve("d_2").absolutePath());
        assertThatThrownBy(() -> read("missing"))
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll("missing", "db");
    }

    @Test
    void aViewIsReadButNotReplaced() {
        other.execute(
                "create table t (id int)",
                "insert into t values (1), (2)",
                "create view v as select id + 1 as n from t");
        assertThat(read("v")).containsExactly("2", "3");
        assertThat(db.resolve("v").isView()).isTrue();
        assertThat(db.resolve("v").count(new Cancellation())).isEqualTo(2);
        try (TableTransaction transaction = begin()) {
            assertThatThrownBy(() -> transaction.replace("v", PEOPLE)).isInstanceOf(InvalidException.class);
        }
    }

    @Test
    void columnsThatAreLeftOutGetTheirDefaults() {
        other.execute("create table t (a int, b int default 7)");
        try (TableTransaction transaction = begin()) {
            Column first = transaction.structure("t").orElseThrow().column(0);
            try (RowWriter writer = transaction.insert("t", List.of(first))) {
                writer.append(text("1"));
                writer.finish();
            }
            transaction.commit(1);
        }
        assertThat(read("t")).containsExactly("1|7");
    }

    @Test
    void rowsAreReadBetweenKeysInTheirOrder() {
        other.execute(
                spelt("create table t (moment timestamp, id int)"),
                "insert into t values ('2026-01-02 10:00:00.500', 10), ('2026-01-02 10:00:00.500', 9),"
                        + " ('2026-01-02 10:00:00', 11), ('2026-01-01 10:00:00', 12)");
        OrderedContent table = db.resolve("t");
        List<String> key = List.of("Moment", "id");
        List<String> greatest = table.greatestKey(key, new Cancellation()).orElseThrow();
        assertThat(greatest).containsExactly("2026-01-02T10:00:00.5", "10");
        Optional<List<String>> lowest = Optional.of(List.of("2026-01-02T10:00:00", "11"));
        assertThat(lines(table.openBetween(key, lowest, greatest, ReadOptions.DEFAULT, new Cancellation())))
                .containsExactly("2026-01-02T10:00:00|11", "2026-01-02T10:00:00.5|9", "2026-01-02T10:00:00.5|10");
        assertThat(lines(table.openBetween(
                        List.of("id"), Optional.empty(), List.of("9"), ReadOptions.DEFAULT, new Cancellation())))
                .containsExactly("2026-01-02T10:00:00.5|9");

        other.execute("insert into t values (null, 1)");
        assertThatThrownBy(() -> table.greatestKey(key, new Cancellation()))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("null");
        assertThatThrownBy(() -> table.greatestKey(List.of("nope"), new Cancellation()))
                .isInstanceOf(InvalidException.class);
        other.execute("delete from t");
        assertThat(table.greatestKey(key, new Cancellation())).isEmpty();
    }

    @Test
    void wideRowsComeInSmallBatches() {
        createTable(db, "t", PEOPLE);
        load("t", Collections.nCopies(6, "1|" + "x".repeat(1 << 20)).toArray(String[]::new));
        List<Integer> sizes = new ArrayList<>();
        try (RowReader rows = db.resolve("t").open(ReadOptions.DEFAULT, new Cancellation())) {
            rows.forEach(batch -> sizes.add(batch.size()));
        }
        assertThat(sizes).containsExactly(4, 2);
    }

    Schema schemaOf(String table) {
        return db.resolve(table).schema(new Cancellation());
    }
}
