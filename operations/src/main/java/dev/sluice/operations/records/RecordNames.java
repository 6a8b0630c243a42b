package dev.sluice.operations.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.uri.TemplateString;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.connections.uri.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;

/**
 * Makes a path of each record of one input. A value gives a name, or a part of one, and never a place: separators and
 * control characters in it become {@code _}, and a name that it would leave empty or hidden gets {@code _} in front.
 */
public final class RecordNames {
    private static final int LONGEST_FILE_NAME = 255;

    private final TemplateString template;
    private final List<String> literals;
    private final List<Slot> slots = new ArrayList<>();
    private final char separator;
    private final UnaryOperator<String> check;

    /** Where a variable stands. */
    private sealed interface Slot {}

    private record Field(int column) implements Slot {}

    /** The same for every record. */
    private record Constant(String text) implements Slot {}

    /** A column that is missing, where the pipeline is not strict. */
    private record Absent() implements Slot {}

    private RecordNames(
            TemplateString template,
            Resource input,
            Schema header,
            Variables others,
            char separator,
            UnaryOperator<String> check) {
        this.template = template;
        this.literals = template.literals();
        this.separator = separator;
        this.check = check;
        RecordVariables record = new RecordVariables(header);
        for (String variable : template.variables()) {
            OptionalInt column = record.columnOf(variable);
            if (column.isPresent()) {
                slots.add(new Field(column.getAsInt()));
            } else if (RecordVariables.mayGive(variable)) {
                String text = others.find(variable).orElseThrow(() -> missing(variable, template, input, header));
                slots.add(text.isEmpty() ? new Absent() : new Constant(template.escape(text)));
            } else {
                slots.add(new Constant(template.valueOf(variable, others)));
            }
        }
    }

    /**
     * Paths that stay in the template's folder. Throws a {@link DataException} when the input lacks a column.
     *
     * @param others the variables that are no columns
     */
    public static RecordNames ofFiles(UriTemplate template, Resource input, Schema header, Variables others) {
        return new RecordNames(
                template.path(),
                input,
                header,
                others,
                '/',
                path -> template.path().isInUrl()
                        ? template.at(path).path()
                        : notTooLong(template.at(path).path()));
    }

    /** As {@link #ofFiles}, for paths of the form {@code [schema.]table}. A dot in a record's value is a separator. */
    public static RecordNames ofTables(TemplateString template, Resource input, Schema header, Variables others) {
        return new RecordNames(template, input, header, others, '.', UnaryOperator.identity());
    }

    /** Throws a {@link BadRecordException} when no file can have that name. */
    public String pathOf(RowBatch rows, int row) {
        StringBuilder path = new StringBuilder(literals.get(0));
        // Where a name starts with a value that was empty, so that what follows decides whether it needs a start.
        boolean open = false;
        for (int i = 0; i < slots.size(); i++) {
            Slot slot = slots.get(i);
            if (slot instanceof Constant constant) {
                open = append(path, constant.text(), open);
            } else {
                String value = slot instanceof Field field ? RecordVariables.text(rows, row, field.column()) : "";
                boolean inQuery = template.isInUrl() && path.indexOf("?") >= 0;
                boolean startsName = !inQuery && (path.isEmpty() || path.charAt(path.length() - 1) == separator);
                open = append(path, template.escape(inQuery ? value : harmless(value)), startsName);
            }
            open = append(path, literals.get(i + 1), open);
        }
        try {
            return check.apply(open ? path + "_" : path.toString());
        } catch (DataException unusable) {
            throw new BadRecordException(rows.place(row), unusable.getMessage());
        }
    }

    /** Returns whether the name is still open. */
    private static boolean append(StringBuilder path, String text, boolean open) {
        if (open && (text.startsWith(".") || text.startsWith("/"))) {
            path.append('_');
        }
        path.append(text);
        return open && text.isEmpty();
    }

    private String harmless(String value) {
        char[] characters = value.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            char each = characters[i];
            if (each == separator || each == '/' || each == '\\' || Character.isISOControl(each)) {
                characters[i] = '_';
            }
        }
        return String.valueOf(characters);
    }

    private static String notTooLong(String path) {
        // No character takes more than three bytes.
        if (path.length() > LONGEST_FILE_NAME / 3) {
            for (String name : path.split("/", -1)) {
                if (name.getBytes(UTF_8).length > LONGEST_FILE_NAME) {
                    throw new DataException(
                            "The name " + Values.quoted(name) + " is too long for a file, which may have "
                                    + LONGEST_FILE_NAME + " bytes. Name the target after a shorter column.");
                }
            }
        }
        return path;
    }

    private static DataException missing(String variable, TemplateString template, Resource input, Schema header) {
        return new DataException(input.name() + " lacks a column that \"" + template + "\" needs. "
                + Spelling.unknown("column", RecordVariables.columnName(variable), header.names()));
    }
}
