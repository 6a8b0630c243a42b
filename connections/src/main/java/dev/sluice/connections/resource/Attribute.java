package dev.sluice.connections.resource;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.Variables;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Base64;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What can be asked of any resource. Each is worked out when it is asked for. {@link Attributes} adds a format's own. */
public enum Attribute {
    NAME("The last part of the path"),
    LOGICAL_NAME("The name less a file's extensions, unless another was given"),
    PATH("The path within the connection"),
    ABSOLUTE_PATH("The full address"),
    PARENT("The path of its folder or schema"),
    CONNECTION("The name of the connection"),
    DATA_URI("The path and the connection"),
    EXECUTABLE("The data URI of what a runtime resource runs"),
    KIND("file, directory or relation"),
    MEDIA_TYPE("The media type"),
    MEDIA_SUBTYPE("The media type after its slash"),
    TABULAR_TYPE("data, or view for a view"),
    SIZE("The number of bytes of a file"),
    COUNT("The number of records"),
    CREATION_TIME("When a file was created"),
    UPDATE_TIME("When a file last changed"),
    ACCESS_TIME("When a file was last read"),
    COMMENT("A table's comment"),
    MD5("The MD5 digest of a file's bytes, or of a table's rows as CSV"),
    SHA384("The SHA-384 digest of the same"),
    SHA384_INTEGRITY("That digest as an integrity attribute of HTML");

    private final String description;

    Attribute(String description) {
        this.description = description;
    }

    /** By its name in any spelling. */
    public static Optional<Attribute> named(String name) {
        String folded = Spelling.fold(name);
        return switch (folded) {
            case "type" -> Optional.of(KIND);
            case "subtype" -> Optional.of(MEDIA_SUBTYPE);
            default ->
                Arrays.stream(values())
                        .filter(each -> Spelling.fold(each.name()).equals(folded))
                        .findFirst();
        };
    }

    /** The glob groups as the variables {@code 0} to {@code 9}. */
    public static Variables groupsOf(Resource resource) {
        List<String> groups =
                resource.groups().isEmpty() ? List.of(resource.uri().masked().path()) : resource.groups();
        return name -> {
            int group = name.length() == 1 ? name.charAt(0) - '0' : -1;
            return group >= 0 && group < Math.min(10, groups.size())
                    ? Optional.of(groups.get(group))
                    : Optional.empty();
        };
    }

    /** As it is written: {@code logical_name}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String description() {
        return description;
    }

    public ColumnType type() {
        return switch (this) {
            case SIZE, COUNT -> ColumnType.BIGINT;
            case CREATION_TIME, UPDATE_TIME, ACCESS_TIME -> ColumnType.TIMESTAMP_TZ;
            default -> ColumnType.TEXT;
        };
    }

    /** A value of {@link #type}, or empty where the attribute does not apply. */
    public Optional<Object> of(Resource resource) {
        if (resource.isFolder()
                && EnumSet.of(SIZE, MD5, SHA384, SHA384_INTEGRITY).contains(this)) {
            return Optional.empty();
        }
        Content content = resource.content();
        Object value = switch (this) {
            case NAME -> resource.name();
            case LOGICAL_NAME -> resource.logicalName();
            case PATH -> resource.uri().masked().path();
            case ABSOLUTE_PATH -> content.absolutePath();
            case PARENT -> content.parent();
            case CONNECTION -> resource.uri().connection();
            case DATA_URI -> resource.uri().toString();
            case EXECUTABLE ->
                resource.uri().executable().map(DataUri::toString).orElse(null);
            case KIND -> kindOf(resource);
            case MEDIA_TYPE -> typeOf(resource).toString();
            case MEDIA_SUBTYPE -> typeOf(resource).subtype();
            case TABULAR_TYPE -> content instanceof RowContent rows && rows.isView() ? "view" : "data";
            case SIZE -> content instanceof ByteContent file ? Long.valueOf(file.size()) : null;
            case COUNT -> resource.holdsRows() ? Long.valueOf(resource.count()) : null;
            case CREATION_TIME -> time(content, ByteContent.Moment.CREATED);
            case UPDATE_TIME -> time(content, ByteContent.Moment.UPDATED);
            case ACCESS_TIME -> time(content, ByteContent.Moment.ACCESSED);
            case COMMENT -> content instanceof RowContent rows ? rows.comment() : null;
            case MD5 -> HexFormat.of().formatHex(Digests.of(resource, "MD5"));
            case SHA384 -> HexFormat.of().formatHex(Digests.of(resource, "SHA-384"));
            case SHA384_INTEGRITY -> "sha384-" + Base64.getEncoder().encodeToString(Digests.of(resource, "SHA-384"));
        };
        return Optional.ofNullable(value);
    }

    /** A GET may be sent to learn it, but no executable runs for that. */
    private static MediaType typeOf(Resource resource) {
        return resource.uri().executable().isPresent() ? resource.knownMediaType() : resource.mediaType();
    }

    private static String kindOf(Resource resource) {
        if (resource.isFolder()) {
            return "directory";
        }
        return resource.isFile() ? "file" : "relation";
    }

    private static @Nullable OffsetDateTime time(Content content, ByteContent.Moment moment) {
        if (content instanceof ByteContent file) {
            return file.time(moment)
                    .map(instant -> instant.atOffset(ZoneOffset.UTC))
                    .orElse(null);
        }
        return null;
    }
}
