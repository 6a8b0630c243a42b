package dev.sluice.runner.journal.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.uri.DataUri;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** How URIs, groups and fingerprints are kept in columns. This is part of the journal's format. */
final class Columns {
    private static final String LITERAL = "\\";
    private static final String GROUP_END = "\0";

    private Columns() {}

    /** As a URI is written, but a file whose name starts like a runtime resource has a backslash before it. */
    static String encode(DataUri uri) {
        String path = uri.executable().map(inner -> "(" + encode(inner) + ")").orElseGet(() -> literal(uri.path()));
        return path + "@" + uri.connection();
    }

    static DataUri uri(ResultSet row, String column) throws SQLException {
        return decode(row.getString(column));
    }

    static Optional<DataUri> optionalUri(ResultSet row, String column) throws SQLException {
        return text(row, column).map(Columns::decode);
    }

    static Optional<String> text(ResultSet row, String column) throws SQLException {
        return Optional.ofNullable(row.getString(column));
    }

    static Instant time(ResultSet row, String column) throws SQLException {
        return Instant.ofEpochMilli(row.getLong(column));
    }

    /** Each group ends in a NUL, which no name can hold. */
    static byte[] encode(List<String> groups) {
        return groups.stream()
                .map(group -> group + GROUP_END)
                .collect(joining())
                .getBytes(UTF_8);
    }

    static List<String> groups(ResultSet row) throws SQLException {
        byte[] bytes = row.getBytes("glob_groups");
        if (bytes == null) {
            return List.of();
        }
        List<String> parts = List.of(new String(bytes, UTF_8).split(GROUP_END, -1));
        return parts.subList(0, parts.size() - 1);
    }

    static Fingerprint fingerprint(ResultSet row, String prefix) throws SQLException {
        return new Fingerprint(
                row.getLong(prefix + "size"), row.getString(prefix + "version"), row.getString(prefix + "identity"));
    }

    private static String literal(String path) {
        return path.startsWith("(") || path.startsWith(LITERAL) ? LITERAL + path : path;
    }

    private static DataUri decode(String text) {
        int separator = text.lastIndexOf('@');
        String path = text.substring(0, separator);
        String connection = text.substring(separator + 1);
        if (path.startsWith("(")) {
            return DataUri.runtime(decode(path.substring(1, path.length() - 1)), connection);
        }
        return new DataUri(path.startsWith(LITERAL) ? path.substring(1) : path, connection);
    }
}
