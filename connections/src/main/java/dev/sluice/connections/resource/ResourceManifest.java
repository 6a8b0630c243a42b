package dev.sluice.connections.resource;

import dev.sluice.connections.archive.EntryExtraction;
import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Problem;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.ProblemsException;
import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.config.Yaml;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.format.encoding.TextInput;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.Glob;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A YAML file that stands for the resource that it describes. */
public final class ResourceManifest {
    private static final Pattern FILE_NAME = Pattern.compile("(?is)(.+?)(?:--((?:(?!--).)*))?\\.ya?ml");

    private static final Argument<Optional<DataUri>> DATA_URI = Argument.of(
                    "data-uri", ResourceTypes.DATA_URI, "The resource. Here `md` is this manifest's own folder.")
            .optional("its sibling: `books.csv` for `books--csv.yml`");
    private static final Argument<Optional<MediaType>> MEDIA_TYPE = Argument.of(
                    "media-type", ResourceTypes.MEDIA_TYPE, "The type of the file, or of what a command gives.")
            .optional("by `kind`, else by the extension");
    private static final Argument<DataDef> DATA_DEF = Argument.of(
                    "data-def", DataDefType.TYPE, "Its logical name, columns and attributes.")
            .orElse(DataDef.NONE, "");

    /** The keys of {@code spec}. */
    public static final ArgumentSpec SPEC = ArgumentSpec.of(DATA_URI, MEDIA_TYPE, DATA_DEF, EntryExtraction.ENTRY_PATH);

    private static final Argument<Arguments> BODY =
            Argument.of("spec", ValueTypes.group(SPEC), "What the resource is.").orElse(Arguments.none(), "");
    private static final ArgumentSpec DOCUMENT = ArgumentSpec.of(
            Argument.of("kind", ValueTypes.TEXT, "The kind of resource.").required(), BODY);

    private final Resource file;
    private final ManifestKind kind;
    private final Arguments spec;
    private final Position position;

    private ResourceManifest(Resource file, ManifestKind kind, Arguments spec, Position position) {
        this.file = file;
        this.kind = kind;
        this.spec = spec;
        this.position = position;
    }

    /** Whether a file at this path could be one. */
    public static boolean isPossibleAt(String path) {
        // It is asked of every selected file at every poll, so the pattern comes last.
        return path.regionMatches(true, path.length() - 2, "ml", 0, 2)
                && FILE_NAME.matcher(path).matches();
    }

    /** Whether the path says that it is one, as {@code books--csv.yml} does. */
    public static boolean isNamedAsOne(String path) {
        Matcher name = FILE_NAME.matcher(path);
        return name.matches()
                && name.group(2) != null
                && ManifestKind.named(name.group(2)).isPresent();
    }

    /** Empty for a file that is only a file. A manifest with mistakes is a {@link ProblemsException}. */
    static Optional<ResourceManifest> read(Resource file) {
        Matcher name = FILE_NAME.matcher(file.name());
        if (!file.isFile() || !name.matches() || !file.exists()) {
            return Optional.empty();
        }
        Problems problems = new Problems();
        Optional<Node> document = Yaml.parse(file.content().absolutePath(), bytesOf(file), boundsOf(file), problems);
        if (document.isEmpty() && isNamedAsOne(file.name())) {
            // Its name says what it was meant to be.
            throw new ProblemsException(problems.all());
        }
        return document.flatMap(node -> kindOf(node).map(kind -> read(file, kind, node)));
    }

    private static ResourceManifest read(Resource file, ManifestKind kind, Node document) {
        Catalog catalog = file.catalog();
        Problems problems = new Problems();
        Reading reading = new Reading(
                problems,
                catalog.connectionNames(),
                Catalog.MANIFEST_FOLDER,
                catalog.formats().attributes());
        Arguments spec = DOCUMENT.read(document, reading)
                .orElseThrow(() -> new ProblemsException(problems.all()))
                .get(BODY);
        Position position = spec.isGiven(DATA_URI) ? spec.positionOf(DATA_URI) : document.position();
        return new ResourceManifest(file, kind, spec, position);
    }

    Resource file() {
        return file;
    }

    ManifestKind kind() {
        return kind;
    }

    /** The address that it describes, as it would be written in it. */
    DataUri target() {
        return spec.get(DATA_URI).orElseGet(this::sibling);
    }

    /** The file that it takes out of its target. */
    String entryPath() {
        return spec.get(EntryExtraction.ENTRY_PATH)
                .or(() -> spec.get(DATA_DEF).attributes().get(EntryExtraction.ENTRY_PATH))
                .orElseThrow(() ->
                        refusal("This does not say which file to take out of the archive. Give it an entry-path."));
    }

    /** An address of a file or table that is written in it, as the rest of the pipeline knows that place. */
    DataUri located(DataUri written) {
        if (!written.connection().equals(Catalog.MANIFEST_FOLDER)) {
            return written;
        }
        String folder = file.content().parent();
        boolean whole = folder.isEmpty() || written.path().startsWith("/");
        return new DataUri(
                whole ? written.path() : folder + "/" + written.path(),
                file.uri().connection());
    }

    Resource describe(Resource found) {
        return found.described(spec.get(MEDIA_TYPE).or(() -> kind.typeFor(found.mediaType())), spec.get(DATA_DEF));
    }

    /** A mistake in what it names. */
    ProblemsException refusal(String message) {
        return new ProblemsException(List.of(new Problem(Problem.Severity.ERROR, position, message)));
    }

    /** By the kind's extensions, or the media type's. A kind that suits any file takes the only one of that name. */
    private DataUri sibling() {
        String stem = FILE_NAME.matcher(file.name()).replaceFirst("$1");
        List<String> extensions = kind.extensions().isEmpty()
                ? spec.get(MEDIA_TYPE).map(file.catalog().formats()::extensionOf).stream()
                        .toList()
                : kind.extensions();
        List<String> usual = Stream.concat(
                        extensions.stream().map(extension -> stem + "." + extension), Stream.of(stem))
                .toList();
        String name = usual.stream()
                .filter(each -> file.catalog().resolve(located(beside(each))).exists())
                .findFirst()
                .orElseGet(() -> kind == ManifestKind.RESOURCE || kind == ManifestKind.COMMAND
                        ? onlyNamesake(stem).orElse(usual.get(0))
                        : usual.get(0));
        return beside(name);
    }

    private Optional<String> onlyNamesake(String stem) {
        DataUri start = located(beside(stem));
        List<String> names =
                file.catalog().select(new DataUri(Glob.literal(start.path()) + ".*", start.connection())).stream()
                        .map(Resource::name)
                        .filter(name -> !name.equals(file.name()))
                        .toList();
        if (names.size() > 1) {
            throw refusal("This manifest could describe " + String.join(" or ", names) + ". Name one with data-uri.");
        }
        return names.stream().findFirst();
    }

    private static DataUri beside(String name) {
        return new DataUri(name, Catalog.MANIFEST_FOLDER);
    }

    private static Optional<ManifestKind> kindOf(Node document) {
        return document instanceof Node.Mapping map && map.find("kind").orElse(null) instanceof Node.Scalar kind
                ? ManifestKind.named(kind.text())
                : Optional.empty();
    }

    private static Yaml.Bounds boundsOf(Resource file) {
        return file.catalog().formats().limits().manifest();
    }

    private static byte[] bytesOf(Resource file) {
        try (InputStream in = file.openBytes()) {
            return in.readNBytes(boundsOf(file).size() + 1);
        } catch (IOException failure) {
            throw TextInput.unreadable(file.name(), failure);
        }
    }
}
