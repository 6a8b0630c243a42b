package dev.sluice.connections.format.parquet;

import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.Format;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** The rows that a Parquet file has, and what else must be kept when it is written again with more. */
record EarlierRows(StoredFile file, List<StagedColumn> columns, String options) {
    /** Metadata that describes the columns, and so stays true. */
    private static final Pattern OF_COLUMNS = Pattern.compile("ARROW:schema|pandas|org\\.apache\\.spark\\.[\\w.]+");

    /** Refuses a file that would lose something. */
    static EarlierRows of(Format.Source existing, StoredFile file) throws SQLException {
        List<StagedColumn> columns = new ArrayList<>();
        try (Statement statement = file.workshop().database().createStatement()) {
            for (StoredFile.Field field : file.fields()) {
                if (field.isNested() || field.isDuckDbsOwn() || field.raw().isPresent()) {
                    throw refusal(existing, "the type of its column " + field.name());
                } else if (!field.plain()) {
                    throw refusal(
                            existing,
                            "how its column " + field.name() + " is declared: as required, with a"
                                    + " field id, or by a name that another has");
                }
                columns.add(columnFor(field, file, statement));
            }
            return new EarlierRows(file, columns, compression(file, statement) + metadata(existing, file, statement));
        }
    }

    /** The query for all rows, with those of {@code added} last. Its columns are named by their index. */
    String followedBy(String added) {
        StringJoiner earlier = new StringJoiner(", ");
        StringJoiner later = new StringJoiner(", ");
        for (int index = 0; index < columns.size(); index++) {
            StoredFile.Field field = file.fields().get(index);
            StagedColumn column = columns.get(index);
            String type = column.isMeasured() ? column.measuredDecimal() : field.typeName();
            String name = Workshop.quotedName(field.name());
            earlier.add(name + "::" + type + " as " + name);
            later.add(column.typed("c" + index) + "::" + type);
        }
        return "select " + earlier + " from " + file.rows() + " union all select " + later + " from " + added;
    }

    private static StagedColumn columnFor(StoredFile.Field field, StoredFile file, Statement statement)
            throws SQLException {
        if (!StagedColumn.mayBeMeasured(field.type())) {
            return new StagedColumn(field.type());
        }
        String largest = "select coalesce(max(abs(" + Workshop.quotedName(field.name()) + ")), 0)::varchar from ";
        try (ResultSet found = statement.executeQuery(largest + file.rows())) {
            found.next();
            return StagedColumn.growing(field.type(), new BigDecimal(found.getString(1)));
        }
    }

    private static String compression(StoredFile file, Statement statement) throws SQLException {
        try (ResultSet codec = statement.executeQuery("select compression from parquet_metadata("
                + file.workshop().quotedFile()
                + ") where compression in ('UNCOMPRESSED', 'GZIP', 'ZSTD', 'BROTLI', 'LZ4_RAW') limit 1")) {
            return codec.next() ? ", compression '" + codec.getString(1) + "'" : "";
        }
    }

    private static String metadata(Format.Source existing, StoredFile file, Statement statement) throws SQLException {
        StringJoiner entries = new StringJoiner(", ", ", kv_metadata {", "}").setEmptyValue("");
        try (ResultSet entry = statement.executeQuery("select key::varchar, hex(value) from parquet_kv_metadata("
                + file.workshop().quotedFile() + ")")) {
            while (entry.next()) {
                String key = entry.getString(1);
                if (!OF_COLUMNS.matcher(key).matches()) {
                    throw refusal(existing, "its metadata " + Values.quoted(key) + " true");
                }
                entries.add("'" + key + "': unhex('" + entry.getString(2) + "')");
            }
        }
        return entries.toString();
    }

    private static DataException refusal(Format.Source existing, String lost) {
        return Format.cannotAdd(existing, "writing it again would not keep " + lost);
    }
}
