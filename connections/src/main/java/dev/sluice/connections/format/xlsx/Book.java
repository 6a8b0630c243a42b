package dev.sluice.connections.format.xlsx;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.Format;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An open workbook: its sheets, and what their cells refer to. */
final class Book implements AutoCloseable {
    private final Format.Source source;
    private final Container container;
    private final SharedStrings strings;
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<NumberFormat> styles = new ArrayList<>();
    private boolean from1904;
    private String main = "xl/workbook.xml";
    private Optional<String> stylesPath = Optional.empty();

    record Sheet(String name, boolean visible, String path) {}

    /** A link from one part to another. */
    private record Relation(String type, String path) {}

    /** Takes over the container. */
    Book(Format.Source source, Container container) {
        this.source = source;
        this.container = container;
        this.strings = new SharedStrings(source.name());
        try {
            load();
        } catch (RuntimeException failure) {
            close();
            throw failure;
        }
    }

    /** The sheet that {@code sheet-name} names, or else the first that shows anything. */
    Sheet chosenSheet() {
        Optional<String> wanted = source.attributes().get(XlsxFormat.SHEET_NAME);
        if (wanted.isPresent()) {
            List<String> names = sheets.stream().map(Sheet::name).toList();
            return sheets.stream()
                    .filter(sheet ->
                            sheet.name().strip().equalsIgnoreCase(wanted.get().strip()))
                    .findFirst()
                    .orElseThrow(() -> new DataException(source.name() + " lacks the sheet that sheet-name asks for. "
                            + Spelling.unknown("sheet", wanted.get(), names)));
        }
        List<Sheet> visible = sheets.stream().filter(Sheet::visible).toList();
        if (visible.isEmpty()) {
            throw new DataException(
                    source.name() + " has no visible sheet of cells. Name a hidden one with sheet-name.");
        }
        return visible.stream()
                .filter(sheet -> visible.size() == 1 || hasValues(sheet))
                .findFirst()
                .orElse(visible.get(0));
    }

    Optional<Sheet> filledSheetAfter(Sheet earlier) {
        return sheets.stream()
                .skip(sheets.indexOf(earlier) + 1L)
                .filter(sheet -> sheet.visible() && hasValues(sheet))
                .findFirst();
    }

    List<Sheet> sheets() {
        return List.copyOf(sheets);
    }

    Container container() {
        return container;
    }

    Optional<String> stylesPath() {
        return stylesPath;
    }

    /** Where the workbook's own links start from. */
    String folder() {
        return folderOf(main);
    }

    /** The part that lists those links. */
    String relationsPath() {
        return relationsPathOf(main);
    }

    Part open(Sheet sheet) {
        return container.part(sheet.path());
    }

    @Nullable
    String string(int number) {
        return strings.get(number);
    }

    NumberFormat format(int style) {
        return style < styles.size() ? styles.get(style) : NumberFormat.GENERAL;
    }

    boolean countsFrom1904() {
        return from1904;
    }

    @Override
    public void close() {
        strings.close();
        container.close();
    }

    private void load() {
        main = pathOf("officeDocument", relationsOf("")).orElse(main);
        if (main.endsWith(".bin")) {
            throw Container.damaged(source, "it is a binary workbook, XLSB");
        }
        Map<String, Relation> relations = relationsOf(main);
        try (Part workbook = container.part(main)) {
            while (workbook.next()) {
                note(workbook, relations);
            }
        }
        stylesPath = pathOf("styles", relations).filter(container::has);
        stylesPath.ifPresent(path -> {
            try (Part part = container.part(path)) {
                styles.addAll(NumberFormat.ofStyles(part));
            }
        });
        pathOf("sharedStrings", relations)
                .or(() -> Optional.of("xl/sharedStrings.xml"))
                .filter(container::has)
                .ifPresent(path -> {
                    try (Part part = container.part(path)) {
                        strings.load(part);
                    }
                });
    }

    private void note(Part element, Map<String, Relation> relations) {
        if (element.name().equals("workbookPr")) {
            from1904 |= Set.of("1", "true").contains(element.attribute("date1904"));
        } else if (element.name().equals("sheet")) {
            Relation relation = relations.get(element.attribute("id"));
            if (relation != null && relation.type().endsWith("/worksheet")) {
                boolean visible = Set.of("", "visible").contains(element.attribute("state"));
                sheets.add(new Sheet(Escapes.decode(element.attribute("name")), visible, relation.path()));
            }
        }
    }

    private static String folderOf(String part) {
        return part.substring(0, part.lastIndexOf('/') + 1);
    }

    private static String relationsPathOf(String owner) {
        String folder = folderOf(owner);
        return folder + "_rels/" + owner.substring(folder.length()) + ".rels";
    }

    private Map<String, Relation> relationsOf(String owner) {
        String folder = folderOf(owner);
        String path = relationsPathOf(owner);
        Map<String, Relation> relations = new HashMap<>();
        if (container.has(path)) {
            try (Part part = container.part(path)) {
                while (part.next()) {
                    String target = part.attribute("Target").replaceFirst("^\\./", "");
                    relations.put(
                            part.attribute("Id"),
                            new Relation(part.attribute("Type"), target.startsWith("/") ? target : folder + target));
                }
            }
        }
        return relations;
    }

    private static Optional<String> pathOf(String type, Map<String, Relation> relations) {
        return relations.values().stream()
                .filter(relation -> relation.type().endsWith("/" + type))
                .map(Relation::path)
                .findFirst();
    }

    private boolean hasValues(Sheet sheet) {
        try (Part part = open(sheet)) {
            while (part.next()) {
                if (part.name().equals("v") || part.name().equals("is")) {
                    return true;
                }
            }
            return false;
        }
    }
}
