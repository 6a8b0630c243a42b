package dev.sluice.connections.resource;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.gzip.Gzipped;
import dev.sluice.connections.runtime.RuntimeBytes;
import dev.sluice.connections.runtime.RuntimeContent;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.store.FolderContent;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.uri.DataUri;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;

/**
 * A handle to data: a name, attributes, and a way to open rows or bytes. It holds no data itself, and never changes.
 * Two handles are the same input only if they are the same object.
 */
public final class Resource {
    private final Catalog catalog;
    private final Content content;
    private final DataDef definition;
    private final Labels labels;

    /** What was said of the resource after it was found. Each overrides what its content would give. */
    private record Labels(
            Optional<String> name, Optional<String> logicalName, Optional<MediaType> mediaType, List<String> groups) {}

    Resource(Catalog catalog, Content content) {
        this(
                catalog,
                content,
                DataDef.NONE,
                new Labels(Optional.empty(), Optional.empty(), Optional.empty(), List.of()));
    }

    private Resource(Catalog catalog, Content content, DataDef definition, Labels labels) {
        this.catalog = catalog;
        this.content = content;
        this.definition = definition;
        this.labels = labels;
    }

    public Content content() {
        return content;
    }

    public DataUri uri() {
        return content.uri();
    }

    public String name() {
        return labels.name().orElseGet(this::ownName);
    }

    /** A file's name less its extensions, a table's name or that of an executable, unless another was given. */
    public String logicalName() {
        return labels.logicalName().or(definition::logicalName).orElseGet(this::ownLogicalName);
    }

    /** What it holds: for {@code a.csv.gz} that is CSV, although its bytes are {@linkplain #isGzipped compressed}. */
    public MediaType mediaType() {
        return isFile() ? labels.mediaType().orElseGet(this::ownMediaType) : MediaType.RELATION;
    }

    /**
     * As {@link #mediaType}, as far as that is known with no request: the type of a server's answer comes with the
     * answer.
     */
    public MediaType knownMediaType() {
        return content instanceof RuntimeBytes runtime
                ? labels.mediaType().orElseGet(runtime::knownMediaType)
                : mediaType();
    }

    /**
     * The type of its documents, if it is rows in memory that each hold a whole document in their one column. Such rows
     * are marked with {@link #withMediaType}.
     */
    public Optional<MediaType> documentType() {
        boolean inMemory = !isFile() && uri().connection().equals(Catalog.MEMORY);
        return labels.mediaType().filter(type -> inMemory && schema().size() == 1);
    }

    public DataDef definition() {
        return definition;
    }

    /** The whole path and what each wildcard matched, if a selector found it. */
    public List<String> groups() {
        return labels.groups();
    }

    /** Whether it is bytes by nature, rather than rows. */
    public boolean isFile() {
        return content instanceof ByteContent;
    }

    /** Whether it stands for a folder, which has neither bytes nor rows. */
    public boolean isFolder() {
        return content instanceof FolderContent;
    }

    /** Whether its name says that its bytes are compressed. Its {@link #format} expands them; {@link #openBytes} does not. */
    public boolean isGzipped() {
        return isFile() && Formats.isGzipName(name());
    }

    /** Whether its content comes from running an executable, or from a request to a server. */
    public boolean isRuntime() {
        return content instanceof RuntimeContent;
    }

    public boolean exists() {
        return content.exists();
    }

    /** Whether it is a table, or a file whose format has rows. */
    public boolean holdsRows() {
        return !isFile() || catalog.formats().find(mediaType()).isPresent();
    }

    /** The format that reads and writes this file's rows. */
    public Format format() {
        Format format = catalog.formats().find(mediaType()).orElseThrow(this::noRows);
        return isGzipped() ? new Gzipped(format) : format;
    }

    /** This file, as its format takes it. */
    public Format.Source asSource() {
        Arguments declared = definition.attributes();
        return new Format.Source(
                nameInMessages(),
                this::openBytes,
                content instanceof RuntimeBytes runtime ? runtime.withCharacterSet(declared) : declared,
                catalog.formats().limits());
    }

    public InputStream openBytes() {
        if (content instanceof ByteContent bytes) {
            return bytes.open(catalog.cancellation());
        }
        throw new IllegalStateException(uri() + " is not a file");
    }

    public RowReader openRows() {
        return openRows(ReadOptions.DEFAULT);
    }

    public RowReader openRows(ReadOptions options) {
        RowReader found = content instanceof RowContent rows
                ? rows.open(options, catalog.cancellation())
                : format().read(asSource(), options);
        return DeclaredRows.reader(found, definition, nameInMessages(), options);
    }

    /** The schema that {@link #openRows} would give. For a file, this opens it. */
    public Schema schema() {
        if (content instanceof RowContent rows) {
            return DeclaredRows.schema(rows.schema(catalog.cancellation()), definition, nameInMessages());
        }
        try (RowReader rows = openRows()) {
            return rows.schema();
        }
    }

    /** The number of records. For a file, this reads it. */
    public long count() {
        if (content instanceof RowContent rows) {
            return rows.count(catalog.cancellation());
        }
        try (RowReader rows = openRows()) {
            return rows.forEach(batch -> {});
        }
    }

    /** The same handle to other content, such as a pinned state or a view of its rows. */
    public Resource withContent(Content newContent) {
        return new Resource(catalog, newContent, definition, labels);
    }

    public Resource withDefinition(DataDef newDefinition) {
        Content defined =
                content instanceof RuntimeContent runtime ? runtime.with(newDefinition.attributes()) : content;
        return new Resource(catalog, defined, newDefinition, labels);
    }

    /** With more said of it. What was said before holds where this is silent. */
    public Resource described(Optional<MediaType> mediaType, DataDef more) {
        Resource typed = mediaType.map(this::withMediaType).orElse(this);
        return more.equals(DataDef.NONE) ? typed : typed.withDefinition(more.over(definition));
    }

    /** With what is said of another, such as the original of which this is a copy. */
    public Resource describedAs(Resource other) {
        return described(other.labels.mediaType(), other.definition);
    }

    /** Lets it stand for a resource of another name, as a parked copy stands for its original. */
    public Resource withName(String name) {
        return with(new Labels(Optional.of(name), labels.logicalName(), labels.mediaType(), labels.groups()));
    }

    public Resource withLogicalName(String logicalName) {
        return with(new Labels(labels.name(), Optional.of(logicalName), labels.mediaType(), labels.groups()));
    }

    public Resource withMediaType(MediaType mediaType) {
        return with(new Labels(labels.name(), labels.logicalName(), Optional.of(mediaType), labels.groups()));
    }

    public Resource withGroups(List<String> groups) {
        return with(new Labels(labels.name(), labels.logicalName(), labels.mediaType(), List.copyOf(groups)));
    }

    @Override
    public String toString() {
        return uri().toString();
    }

    Catalog catalog() {
        return catalog;
    }

    private Resource with(Labels newLabels) {
        return new Resource(catalog, content, definition, newLabels);
    }

    /** What a command gives is named as a file of its type would be, and not as the script. */
    private String ownName() {
        if (content instanceof RuntimeBytes runtime) {
            return runtime.fileName(logicalName().replace('/', '_'), knownMediaType());
        }
        return content.name();
    }

    private String ownLogicalName() {
        if (content instanceof RuntimeContent runtime) {
            return runtime.isFetched()
                    ? withoutExtensions(runtime.name())
                    : runtime.executable().logicalName();
        }
        // A page of a query has rows, and the name of a file.
        return isFile() || uri().executable().isPresent() ? withoutExtensions(name()) : name();
    }

    private MediaType ownMediaType() {
        if (isFolder()) {
            return FolderContent.MEDIA_TYPE;
        }
        return content instanceof RuntimeBytes runtime
                ? runtime.mediaType()
                : catalog.formats().mediaTypeOf(name());
    }

    private String nameInMessages() {
        return isRuntime() ? uri().toString() : name();
    }

    private SluiceException noRows() {
        if (content instanceof FolderContent folder) {
            return folder.refusal();
        }
        String readable = catalog.formats().all().stream()
                .map(format -> format.extensions().get(0))
                .collect(joining(", "));
        return new DataException(
                name() + " is of type " + mediaType() + ", which does not hold rows. The formats that do" + " are "
                        + readable + "; if it is one of them, say so with media-type.");
    }

    /** A leading dot belongs to the name. */
    private static String withoutExtensions(String fileName) {
        int dot = fileName.indexOf('.', 1);
        return dot < 0 ? fileName : fileName.substring(0, dot);
    }
}
