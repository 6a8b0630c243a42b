package dev.sluice.operations.template;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.resource.Attribute;
import dev.sluice.connections.resource.Attributes;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.render.TemplateFiles;
import dev.sluice.operations.spi.RunContext;
import dev.sluice.operations.template.engine.Includes;
import dev.sluice.operations.template.engine.Source;
import dev.sluice.operations.tera.Tera;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The templates of one step. Each is compiled once, and again only when one of its files has changed. */
final class Blueprints {
    private static final Pattern ENGINE_EXTENSION = Pattern.compile("(?i)\\.(tera|peb|pebble)$");

    private final List<Inline> inlines;
    private final List<DataUri> selectors;
    private final Settings settings;
    private final Tera tera;
    private final Map<Inline, Blueprint> ofInlines = new ConcurrentHashMap<>();
    private final Map<DataUri, OfFile> ofFiles = new ConcurrentHashMap<>();

    /** A template that the manifest holds. */
    record Inline(String name, MediaType mediaType, String text) {
        /** An attribute that only a file has is empty text. */
        Optional<String> attribute(String attribute) {
            return Attribute.named(attribute).map(known -> switch (known) {
                case NAME, LOGICAL_NAME -> name;
                case MEDIA_TYPE -> mediaType.toString();
                case MEDIA_SUBTYPE -> mediaType.subtype();
                default -> "";
            });
        }
    }

    private record OfFile(Optional<Fingerprint> state, Blueprint blueprint) {}

    private record Candidate(String logicalName, String shown, Supplier<Blueprint> compiled) {}

    Blueprints(List<Inline> inlines, List<DataUri> selectors, Settings settings, Tera tera) {
        this.inlines = inlines;
        this.selectors = selectors;
        this.settings = settings;
        this.tera = tera;
    }

    /** Empty when the input has none and the pipeline is not strict. */
    Optional<Blueprint> choose(Resource input, RunContext context) {
        List<Candidate> all = candidates(context.catalog());
        String name = input.logicalName();
        List<Candidate> matches = all.size() == 1 ? all : those(all, name::equals);
        if (matches.isEmpty()) {
            matches = those(all, name::equalsIgnoreCase);
        }
        if (matches.size() > 1) {
            throw new InvalidException("Several templates have the logical name of " + input.name() + ": "
                    + shown(matches) + ". Select only one of them.");
        } else if (matches.size() == 1) {
            return Optional.of(matches.get(0).compiled().get());
        }
        String message = "No template has the logical name \"" + name + "\" of " + input.name() + ". There are "
                + shown(all) + ".";
        if (settings.strict()) {
            throw new DataException(message);
        }
        context.warn(message + " The input is passed over.");
        return Optional.empty();
    }

    Blueprint compiled(Inline inline, Catalog catalog) {
        Blueprint known = ofInlines.get(inline);
        if (known == null || known.source().includes().haveChanged()) {
            DataUri base = settings.base().orElse(new DataUri("", Catalog.MANIFEST_FOLDER));
            Source source = new Source(inline.name(), inline.text(), inline.mediaType(), new Includes(catalog, base));
            known = Blueprint.compile(source, inline::attribute, settings, tera);
            ofInlines.put(inline, known);
        }
        return known;
    }

    Blueprint compiled(Resource file, Catalog catalog) {
        Resource typed = file.withMediaType(mediaType(file, catalog.formats()));
        OfFile known = ofFiles.get(file.uri());
        Resource present = file.isRuntime() ? file : catalog.resolve(file.uri());
        if (known == null
                || Includes.hasChanged(present, known.state())
                || known.blueprint().source().includes().haveChanged()) {
            Optional<Fingerprint> state = Includes.stateOf(present);
            DataUri base = settings.base()
                    .orElseGet(() ->
                            new DataUri(file.content().parent(), file.uri().connection()));
            Source source =
                    new Source(file.name(), TemplateFiles.read(file), typed.mediaType(), new Includes(catalog, base));
            known = new OfFile(state, Blueprint.compile(source, Variables.NONE, settings, tera));
            ofFiles.put(file.uri(), known);
        }
        return known.blueprint().with(new Attributes(typed).variables());
    }

    /** The files that the selectors match now, each once. */
    Collection<Resource> files(Catalog catalog) {
        Map<DataUri, Resource> files = new LinkedHashMap<>();
        selectors.forEach(selector -> catalog.select(selector).forEach(file -> files.putIfAbsent(file.uri(), file)));
        if (files.isEmpty() && inlines.isEmpty()) {
            throw new InvalidException("No template file matches "
                    + selectors.stream().map(DataUri::toString).collect(joining(" or ")) + ".");
        }
        return files.values();
    }

    private List<Candidate> candidates(Catalog catalog) {
        Collection<Resource> files = files(catalog);
        ofFiles.keySet().retainAll(files.stream().map(Resource::uri).collect(Collectors.toSet()));
        return Stream.concat(
                        inlines.stream()
                                .map(inline ->
                                        new Candidate(inline.name(), inline.name(), () -> compiled(inline, catalog))),
                        files.stream()
                                .map(file ->
                                        new Candidate(file.logicalName(), file.name(), () -> compiled(file, catalog))))
                .toList();
    }

    /** {@code page.html.tera} is HTML, and a name that says nothing is text. */
    private static MediaType mediaType(Resource file, Formats formats) {
        MediaType type =
                formats.mediaTypeOf(ENGINE_EXTENSION.matcher(file.name()).replaceFirst(""));
        return type.isOpaque() ? MediaType.TEXT : type;
    }

    private static List<Candidate> those(List<Candidate> all, Predicate<String> named) {
        return all.stream().filter(each -> named.test(each.logicalName())).toList();
    }

    private static String shown(List<Candidate> candidates) {
        return candidates.stream().map(Candidate::shown).collect(joining(", "));
    }
}
