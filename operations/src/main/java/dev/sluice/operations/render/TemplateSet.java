package dev.sluice.operations.render;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.Glob;
import dev.sluice.operations.tera.Templates;
import dev.sluice.operations.tera.Tera;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The templates of one step. They are compiled once, and again only when one of their files has changed. */
final class TemplateSet {
    private final Tera tera;
    private final Map<String, String> inline;
    private final Map<String, DataUri> files;
    private final Optional<DataUri> glob;
    private final boolean valid;
    private volatile @Nullable Compiled last;

    private record Compiled(Map<String, Optional<Fingerprint>> states, Templates templates) {}

    private TemplateSet(
            Tera tera, Map<String, String> inline, Map<String, DataUri> files, Optional<DataUri> glob, boolean valid) {
        this.tera = tera;
        this.inline = inline;
        this.files = files;
        this.glob = glob;
        this.valid = valid;
    }

    static TemplateSet of(Arguments arguments, Tera tera) {
        Map<String, String> inline = new LinkedHashMap<>();
        Map<String, DataUri> files = new LinkedHashMap<>();
        List<Arguments> listed = arguments.get(RenderOperation.TEMPLATES);
        for (Arguments template : listed) {
            String name = template.get(RenderOperation.NAME);
            if (template.isGiven(RenderOperation.CONTENT) == template.isGiven(RenderOperation.FILE)) {
                template.reject(
                        RenderOperation.NAME,
                        "The template \"" + name + "\" needs exactly one of \"content\" and \"file\".");
            } else if (inline.containsKey(name) || files.containsKey(name)) {
                template.reject(
                        RenderOperation.NAME, "An earlier template is also named \"" + name + "\". Rename one.");
            } else {
                template.get(RenderOperation.CONTENT).ifPresent(content -> inline.put(name, content));
                template.get(RenderOperation.FILE).ifPresent(file -> files.put(name, file));
            }
        }
        Optional<DataUri> glob = arguments.get(RenderOperation.TEMPLATE_GLOB);
        boolean any = !listed.isEmpty() || glob.isPresent();
        if (!any) {
            arguments.reject(
                    RenderOperation.TEMPLATES, "There is no template. Give \"templates\" or \"template-glob\".");
        }
        return new TemplateSet(tera, inline, files, glob, any && inline.size() + files.size() == listed.size());
    }

    /** A check reads only local files, and none whose name waits for a value. */
    boolean canBeCheckedIn(Catalog catalog) {
        return valid
                && Stream.concat(files.values().stream(), glob.stream())
                        .allMatch(uri -> TemplateFiles.isAtHand(uri, catalog));
    }

    Templates compile(Catalog catalog) {
        Map<String, Resource> found = new LinkedHashMap<>();
        glob.ifPresent(selector -> {
            int folder = Glob.parse(selector.path()).fixedFolder().length();
            catalog.select(selector)
                    .forEach(file ->
                            found.put(file.uri().path().substring(folder).replaceFirst("^/", ""), file));
        });
        files.forEach((name, uri) -> found.put(name, catalog.resolve(uri)));
        found.keySet().removeAll(inline.keySet());

        Map<String, Optional<Fingerprint>> states = new HashMap<>();
        found.forEach((name, file) -> states.put(name, file.content().pinned().fingerprint()));
        Compiled compiled = last;
        if (compiled == null || !compiled.states().equals(states) || states.containsValue(Optional.empty())) {
            Map<String, String> texts = new LinkedHashMap<>(inline);
            found.forEach((name, file) -> texts.put(name, TemplateFiles.read(file)));
            compiled = new Compiled(states, tera.templates(texts));
            last = compiled;
        }
        return compiled.templates();
    }
}
