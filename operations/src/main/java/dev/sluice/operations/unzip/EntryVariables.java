package dev.sluice.operations.unzip;

import dev.sluice.connections.archive.Entry;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.resource.Attribute;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.Variables;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** The variables {@code entry_…}: the groups of the selector, and what is known of an entry before it is read. */
final class EntryVariables {
    private static final String PREFIX = "entry";
    private static final Set<Attribute> ATTRIBUTES = Set.of(
            Attribute.PATH,
            Attribute.NAME,
            Attribute.LOGICAL_NAME,
            Attribute.PARENT,
            Attribute.MEDIA_TYPE,
            Attribute.MEDIA_SUBTYPE,
            Attribute.UPDATE_TIME);

    /** Safe in a file's name, as {@code pipeline_start_time} is. */
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH-mm-ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private EntryVariables() {}

    static boolean isOne(String variable) {
        return Variables.withoutPrefix(variable, PREFIX).isPresent();
    }

    /** Whether it will have a value, under a selector with so many wildcards. */
    static boolean gives(String variable, int groups) {
        return Variables.withoutPrefix(variable, PREFIX)
                .filter(name -> name.matches("[0-9]")
                        ? Integer.parseInt(name) <= groups
                        : attribute(name).isPresent())
                .isPresent();
    }

    static Variables of(Entry entry, List<String> groups, Catalog catalog) {
        // Only its names are asked for, so it does not matter that there is no such file.
        Resource named = catalog.resolve(new DataUri(entry.path(), Catalog.MANIFEST_FOLDER))
                .withGroups(groups);
        Variables attributes = name -> attribute(name)
                .map(attribute -> attribute == Attribute.UPDATE_TIME
                        ? TIME.format(entry.updateTime())
                        : Values.text(attribute.of(named).orElseThrow()));
        return Attribute.groupsOf(named).or(attributes).prefixed(PREFIX);
    }

    private static Optional<Attribute> attribute(String name) {
        return Attribute.named(name).filter(ATTRIBUTES::contains);
    }
}
