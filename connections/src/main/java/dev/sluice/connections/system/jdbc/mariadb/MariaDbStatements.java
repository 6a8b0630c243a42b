package dev.sluice.connections.system.jdbc.mariadb;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.dialect.Dialect;
import dev.sluice.connections.system.jdbc.dialect.Passage;
import dev.sluice.connections.system.jdbc.dialect.RowStatement;
import dev.sluice.connections.system.jdbc.dialect.Speller;
import dev.sluice.connections.system.jdbc.dialect.Statements;
import dev.sluice.connections.system.jdbc.dialect.TableWrite;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The statements that MariaDB and MySQL spell their own way. */
final class MariaDbStatements extends Statements {
    private static final String TYPE = " \\w+(?:\\([\\d,]*\\))?(?: unsigned)?(?: zerofill)?";

    private static final Pattern COLLATION = Pattern.compile("^( CHARACTER SET \\w+)?( COLLATE \\w+)?");
    private static final Pattern PADDED_DEFAULT = Pattern.compile("(DEFAULT '?-?\\d+(?:\\.\\d*[1-9])?)\\.?0*");
    private static final Pattern STAMPED =
            Pattern.compile("(?mdi)^  ([`\"].*?[`\"]) (?:timestamp|datetime).* ON UPDATE current_timestamp");

    private final MariaDbCatalog catalog;

    MariaDbStatements(MariaDbDialect dialect) {
        super(dialect);
        this.catalog = dialect.catalog();
    }

    /** The statement cannot be told its key: it would update the row that any unique index finds. */
    @Override
    public Optional<RowStatement> merge(Session session, TableWrite write) throws SQLException {
        if (!write.hasUniqueKey()
                || !write.fillsRequiredColumns()
                || catalog.countUniqueIndexes(session, write.table().name()) > 1) {
            return Optional.empty();
        }
        String key = dialect.quote(write.change().key().get(0));
        String assignments = write.change().others().isEmpty()
                ? key + " = " + key
                : assignments(write, column -> "values(" + dialect.quote(column) + ")");
        return Optional.of(
                RowStatement.of(insertInto(write) + values(write) + " on duplicate key update " + assignments));
    }

    @Override
    public Speller speller(Session session, Column source, ColumnType target) {
        Converter converter = MariaDbValues.converter(source, target);
        return value -> Speller.standard(session, dialect, converter.convert(value));
    }

    @Override
    public String updateFrom(TableWrite write, String rows) {
        String assignments = write.change().others().stream()
                .map(column -> table(write) + "." + dialect.quote(column) + " = " + ofSource(column))
                .collect(joining(", "));
        return "update " + joined(write, rows) + " set " + assignments;
    }

    @Override
    public String deleteFrom(TableWrite write, String rows) {
        return "delete " + table(write) + " from " + joined(write, rows);
    }

    /** MariaDB shuffles the rows of a window that has no order. */
    @Override
    public Optional<String> rowNumber(Session session) throws SQLException {
        return MariaDbServer.isMariaDb(session) ? Optional.of("rownum()") : super.rowNumber(session);
    }

    @Override
    public boolean compareAlike(Session session, TableName source, String column, TableName target, String key)
            throws SQLException {
        return catalog.collation(session, source, column).equals(catalog.collation(session, target, key));
    }

    /** The server pads a {@code binary} and guesses at a {@code year}. */
    @Override
    public Optional<Passage> passage(Session session, String value, ColumnType from, ColumnType to)
            throws SQLException {
        boolean plain = from.nativeName().isEmpty() && to.nativeName().isEmpty();
        return plain || from.equals(to) ? super.passage(session, value, from, to) : Optional.empty();
    }

    /** What the statement does not repeat of a column is lost, so that is taken from the table's definition. */
    @Override
    public void changeType(Session session, TableName table, Column column, ColumnType type) throws SQLException {
        String definition = session.query("show create table " + dialect.quote(table), row -> row.getString(2))
                .get(0);
        String name =
                Pattern.quote(dialect.quote(column.name())) + "|" + Pattern.quote(Dialect.standardQuote(column.name()));
        Matcher line =
                Pattern.compile("(?md)^  (?:" + name + ")" + TYPE + "(.*?),?$").matcher(definition);
        if (!line.find()) {
            throw new SQLException("The table has no column " + column.name() + ".", "42S22", 1054);
        }
        boolean hasCollation = column.type().kind() == Kind.TEXT;
        String typeName = hasCollation ? MariaDbTypes.name(type) : dialect.typeName(session, type);
        String attributes = type.kind() == Kind.TEXT
                ? line.group(1)
                : COLLATION.matcher(line.group(1)).replaceFirst("");
        boolean spellsOut = column.type().equals(MariaDbTypes.WIDE_DECIMAL) && type.kind() == Kind.TEXT;
        String rest = spellsOut ? PADDED_DEFAULT.matcher(attributes).replaceFirst("$1") : attributes;
        session.execute("alter table " + dialect.quote(table) + " modify column " + dialect.quote(column.name()) + " "
                + typeName + rest);
        // To a trigger, this would be news about each row.
        if (spellsOut && !catalog.hasTriggers(session, table)) {
            dropPadding(session, table, dialect.quote(column.name()), definition);
        }
    }

    /** The text of a wide decimal, without the zeros that fill it up. */
    static String unpadded(String decimal) {
        return "trim(trailing '.' from trim(trailing '0' from " + decimal + "))";
    }

    /** A column that notes the time of each update is kept as it is by being set. */
    private void dropPadding(Session side, TableName table, String column, String definition) throws SQLException {
        String kept = STAMPED.matcher(definition)
                .results()
                .map(stamped -> ", " + stamped.group(1) + " = " + stamped.group(1))
                .collect(joining());
        side.execute("update " + dialect.quote(table) + " set " + column + " = " + unpadded(column) + kept);
        dialect.commit(side.connection());
    }

    @Override
    public boolean rename(Session session, TableName from, TableName to) throws SQLException {
        session.execute("rename table " + dialect.quote(from) + " to " + dialect.quote(to));
        return true;
    }

    private String joined(TableWrite write, String rows) {
        return table(write) + " join " + rows + " " + SOURCE + " on " + matches(write, this::ofSource);
    }
}
