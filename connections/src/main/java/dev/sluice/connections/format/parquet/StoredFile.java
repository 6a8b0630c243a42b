package dev.sluice.connections.format.parquet;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.system.jdbc.duckdb.DuckDbTypes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The copy of a Parquet file in a workshop, and what its footer says. */
record StoredFile(Workshop workshop, List<StoredFile.Field> fields) {
    private static final Pattern NESTED = Pattern.compile("(?s)(?:STRUCT|MAP|VARIANT).*|.*]");

    /**
     * A column at the top of the file's schema.
     *
     * @param typeName what DuckDB takes it for
     * @param plain whether DuckDB would declare it as the file does: by this name, as optional, and with no field id
     */
    record Field(String name, String typeName, Optional<RawColumn> raw, boolean plain) {
        boolean isNested() {
            return NESTED.matcher(typeName).matches();
        }

        /** Whether its values are read as their text, for want of a type of ours. */
        boolean isDuckDbsOwn() {
            return DuckDbTypes.of(typeName).kind() == ColumnType.Kind.OTHER && !typeName.equals("UUID");
        }

        ColumnType type() {
            if (isNested()) {
                return ColumnType.JSON;
            }
            return raw.map(RawColumn::type)
                    .orElseGet(() -> isDuckDbsOwn() ? ColumnType.TEXT : DuckDbTypes.of(typeName));
        }
    }

    private record Element(int number, String name, Optional<RawColumn> raw, boolean plain) {}

    /** Empty for a file of no bytes. */
    static Optional<StoredFile> copy(Format.Source source, Workshop workshop) throws IOException, SQLException {
        try (InputStream in = source.bytes().open()) {
            if (Files.copy(in, workshop.file()) == 0) {
                return Optional.empty();
            }
        }
        try (Statement statement = workshop.database().createStatement()) {
            List<Element> elements = topElements(source, workshop, statement);
            Map<Integer, Footer.Label> labels = new HashMap<>();
            elements.forEach(each -> each.raw().ifPresent(raw -> labels.put(each.number(), raw.label())));
            Footer.relabel(workshop.file(), labels);
            List<Field> fields = new ArrayList<>();
            try (ResultSet described = statement.executeQuery("describe select * from " + rowsIn(workshop))) {
                while (described.next()) {
                    Element element = elements.get(fields.size());
                    String name = described.getString("column_name");
                    boolean plain = element.plain() && name.equals(element.name());
                    fields.add(new Field(name, described.getString("column_type"), element.raw(), plain));
                }
            }
            return Optional.of(new StoredFile(workshop, fields));
        }
    }

    /** The file's rows, as a table in SQL. */
    String rows() {
        return rowsIn(workshop);
    }

    private static String rowsIn(Workshop workshop) {
        return "read_parquet(" + workshop.quotedFile() + ", hive_partitioning = false)";
    }

    /** The schema is a tree, listed depth first from its root. */
    private static List<Element> topElements(Format.Source source, Workshop workshop, Statement statement)
            throws SQLException {
        List<Element> top = new ArrayList<>();
        Map<String, RawColumn> buried = new LinkedHashMap<>();
        try (ResultSet element =
                statement.executeQuery("select * from parquet_schema(" + workshop.quotedFile() + ") offset 1")) {
            for (int number = 1, owed = 0; element.next(); number++) {
                String repetition = String.valueOf(element.getString("repetition_type"));
                boolean nested = owed > 0 || repetition.equals("REPEATED");
                Optional<RawColumn> raw = RawColumn.of(element, nested);
                if (owed == 0) {
                    boolean plain = repetition.equals("OPTIONAL") && element.getObject("field_id") == null;
                    top.add(new Element(number, element.getString("name"), raw.filter(any -> !nested), plain));
                } else {
                    owed--;
                }
                if (nested) {
                    raw.ifPresent(column -> buried.put(top.get(top.size() - 1).name(), column));
                }
                owed += element.getInt("num_children");
            }
        }
        for (Map.Entry<String, RawColumn> column : buried.entrySet()) {
            if (column.getValue().label() != Footer.Label.TWELVE_BYTES || !isFromSpark(workshop, statement)) {
                throw inexact(source, column.getKey(), column.getValue());
            }
        }
        return top;
    }

    /** Spark writes INT96, and has nothing finer than microseconds to put in it. */
    private static boolean isFromSpark(Workshop workshop, Statement statement) throws SQLException {
        try (ResultSet key = statement.executeQuery("select 1 from parquet_kv_metadata(" + workshop.quotedFile()
                + ") where key::varchar like 'org.apache.spark.%'")) {
            return key.next();
        }
    }

    private static DataException inexact(Format.Source source, String column, RawColumn raw) {
        String values = raw.type().kind() == ColumnType.Kind.DECIMAL
                ? "decimals of more than 38 digits"
                : "times in nanoseconds";
        return new DataException(source.name() + ": the column " + column + " has " + values
                + " within a list, map or structure, where they cannot be read exactly."
                + " Have them written in a column of their own, less finely, or as text.");
    }
}
