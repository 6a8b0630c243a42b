package dev.sluice.runner.manifest.names;

import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Position;
import dev.sluice.connections.config.Splicer;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.uri.Spliced;
import dev.sluice.operations.spi.Step;
import dev.sluice.operations.tera.Piece;
import dev.sluice.operations.tera.Template;
import dev.sluice.operations.tera.Tera;
import dev.sluice.operations.value.Scope;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@code {{ … }}} in one step's arguments while they are checked. One that reads only constants gets its
 * value now; any other stands for itself until the step runs.
 */
public final class ArgumentTemplates implements Splicer {
    private final Tera tera;
    private final KnownNames names;
    private final Map<Node.Scalar, Template> found = new LinkedHashMap<>();

    public ArgumentTemplates(Tera tera, KnownNames names) {
        this.tera = tera;
        this.names = names;
    }

    @Override
    public Spliced splice(Node.Scalar scalar) {
        if (!Tera.isTemplate(scalar.text())) {
            return Spliced.of(scalar.text());
        }
        Template template = found.computeIfAbsent(scalar, key -> tera.text("the argument", key.text()));
        if (template.paths().stream().allMatch(names::isConstant)) {
            try {
                return rendered(scalar, template, names.constants(), new Cancellation());
            } catch (DataException notYet) {
                // A step that is skipped never needs the value, so this is for the run to find.
                return unrendered(scalar.text());
            }
        }
        return unrendered(scalar.text());
    }

    /** The paths that they read, and where. */
    public Map<Position, List<String>> paths() {
        Map<Position, List<String>> paths = new LinkedHashMap<>();
        found.forEach((scalar, template) -> paths.put(scalar.position(), template.paths()));
        return paths;
    }

    /**
     * Empty when the arguments have nothing to render.
     *
     * @param build makes the step with the given values in its arguments
     */
    public Optional<StepRenderer> renderer(Function<Splicer, Step> build) {
        if (found.isEmpty()) {
            return Optional.empty();
        }
        Map<Node.Scalar, Template> templates = Map.copyOf(found);
        AtomicReference<@Nullable Built> last = new AtomicReference<>();
        return Optional.of((store, cancellation) -> {
            Map<Node.Scalar, Spliced> values = new HashMap<>();
            templates.forEach(
                    (scalar, template) -> values.put(scalar, rendered(scalar, template, store, cancellation)));
            Built built = last.get();
            if (built == null || !built.values().equals(values)) {
                built = new Built(
                        values, build.apply(scalar -> values.getOrDefault(scalar, Spliced.of(scalar.text()))));
                last.set(built);
            }
            return built.step();
        });
    }

    /** A step is made again only when its values differ, since making it may compile templates. */
    private record Built(Map<Node.Scalar, Spliced> values, Step step) {}

    static Spliced rendered(Node.Scalar scalar, Template template, Scope store, Cancellation cancellation) {
        StringBuilder outline = new StringBuilder();
        List<String> values = new ArrayList<>();
        for (Piece piece : template.pieces(store, cancellation)) {
            if (piece instanceof Piece.Literal) {
                outline.append(piece.text());
            } else {
                outline.append(Spliced.mark(values.size()));
                values.add(piece.text());
            }
        }
        return new Spliced(scalar.text(), outline.toString(), values);
    }

    /** All from the first tag to the last counts as one value, whose text is what was written. */
    private static Spliced unrendered(String text) {
        int start = IntStream.of(text.indexOf("{{"), text.indexOf("{%"))
                .filter(at -> at >= 0)
                .min()
                .orElseThrow();
        int end = Math.max(text.lastIndexOf("}}"), text.lastIndexOf("%}")) + 2;
        String outline = text.substring(0, start) + Spliced.mark(0) + text.substring(end);
        return new Spliced(text, outline, List.of(text.substring(start, end)));
    }
}
