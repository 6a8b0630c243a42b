package dev.sluice.connections.format.xlsx;

import dev.sluice.connections.format.Format;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A workbook's cell styles, with those that added rows need. They go last, so every earlier one keeps its number. */
final class Styles {
    private static final String CONTENT_TYPES = "[Content_Types].xml";
    private static final String PREFIX = "((?:[\\w.-]+:)?)";
    private static final int FIRST_OWN_FORMAT = 164;
    private static final Pattern FORMAT_ID = Pattern.compile("numFmtId=[\"'](\\d{1,9})");
    private static final Pattern STYLE = Pattern.compile("<" + PREFIX + "xf\\b[^>]*>");
    private static final String LEAST = """
            <styleSheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">\
            <fonts count="1"><font/></fonts><fills count="1"><fill><patternFill patternType="none"/></fill></fills>\
            <borders count="1"><border/></borders><cellXfs count="1"><xf numFmtId="0"/></cellXfs></styleSheet>""";

    private final Format.Source source;
    private final String path;
    private final Map<String, String> parts = new LinkedHashMap<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private String xml;

    Styles(Format.Source source, Book book) {
        this.source = source;
        Container container = book.container();
        this.path = book.stylesPath().map(container::spelling).orElseGet(() -> book.folder() + "sluice-styles.xml");
        this.xml = book.stylesPath().isPresent() ? textOf(container, path) : LEAST;
        if (book.stylesPath().isEmpty()) {
            declare(
                    container,
                    CONTENT_TYPES,
                    "Types",
                    "Override PartName=\"/" + path.replaceFirst("^/", "")
                            + "\" ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml\"");
            declare(
                    container,
                    book.relationsPath(),
                    "Relationships",
                    "Relationship Id=\"sluiceStyles\""
                            + " Type=\"http://schemas.openxmlformats.org/officeDocument/2006/relationships/styles\""
                            + " Target=\"sluice-styles.xml\"");
        }
    }

    /** Whether the part is among {@link #parts}. */
    boolean mayChange(String part) {
        return part.equals(path) || parts.containsKey(part);
    }

    /** The parts as they are now, by their paths, with a character for each byte. */
    Map<String, String> parts() {
        parts.put(path, xml);
        return parts;
    }

    /** The number of a style that has this format and nothing else. One that was added before is used again. */
    int numberOf(String format) {
        return numbers.computeIfAbsent(format, this::styleFor);
    }

    private int styleFor(String format) {
        String style = "xf numFmtId=\"" + idOf(format)
                + "\" fontId=\"0\" fillId=\"0\" borderId=\"0\" applyNumberFormat=\"1\"/>";
        List<String> known = STYLE.matcher(list("cellXfs").group(2))
                .results()
                .map(MatchResult::group)
                .toList();
        for (int number = 0; number < known.size(); number++) {
            if (known.get(number).endsWith(style)) {
                return number;
            }
        }
        if (known.isEmpty()) {
            // Cells that name no style have the first.
            add("cellXfs", "xf", "xf numFmtId=\"0\"/>");
        }
        add("cellXfs", "xf", style);
        return Math.max(known.size(), 1);
    }

    private int idOf(String format) {
        if (!find("numFmts").find()) {
            xml = xml.replaceFirst("<" + PREFIX + "styleSheet\\b[^>]*>", "$0<$1numFmts/>");
        }
        String code = "\" formatCode=\"" + format + "\"/>";
        Matcher known = Pattern.compile("numFmtId=\"(\\d{1,9})" + Pattern.quote(code))
                .matcher(list("numFmts").group(2));
        if (known.find()) {
            return Integer.parseInt(known.group(1));
        }
        int id = FORMAT_ID
                .matcher(xml)
                .results()
                .mapToInt(used -> Integer.parseInt(used.group(1)) + 1)
                .reduce(FIRST_OWN_FORMAT, Math::max);
        add("numFmts", "numFmt", "numFmt numFmtId=\"" + id + code);
        return id;
    }

    private void add(String listName, String itemName, String item) {
        Matcher list = list(listName);
        String name = list.group(1) + listName;
        String items = list.group(2) + "<" + list.group(1) + item;
        long count = Pattern.compile("<" + PREFIX + itemName + "\\b")
                .matcher(items)
                .results()
                .count();
        xml = xml.substring(0, list.start()) + "<" + name + " count=\"" + count + "\">" + items + "</" + name + ">"
                + xml.substring(list.end());
    }

    private Matcher list(String name) {
        Matcher list = find(name);
        if (!list.find()) {
            throw Format.cannotAdd(source, "its styles lack " + name);
        }
        return list;
    }

    /** Finds an element's prefix and its content, which is empty if it closes itself. */
    private Matcher find(String name) {
        return Pattern.compile("(?s)<" + PREFIX + name + "\\b[^>]*>((?<=/>)|.*?(?=</\\1" + name + "))(?:</\\1" + name
                        + "\\s*>)?")
                .matcher(xml);
    }

    private void declare(Container container, String part, String root, String entry) {
        String longer = textOf(container, part)
                .replaceFirst("</" + PREFIX + root + "\\s*>", "<$1" + Matcher.quoteReplacement(entry) + "/>$0");
        parts.put(container.spelling(part), longer);
    }

    private String textOf(Container container, String part) {
        try (InputStream in = container.bytes(part)) {
            byte[] bytes = in.readNBytes((int) Math.min(source.limits().recordSize(), Integer.MAX_VALUE - Long.BYTES));
            if (in.read() >= 0) {
                throw Format.cannotAdd(source, part + " in it is larger than limits.record-size");
            }
            return new String(bytes, StandardCharsets.ISO_8859_1);
        } catch (IOException failure) {
            throw ScratchFile.failed(source.name(), failure);
        }
    }
}
