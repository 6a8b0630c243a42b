package dev.sluice.operations.sql.text;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.system.jdbc.script.SqlSyntax;
import dev.sluice.operations.tera.Piece;
import dev.sluice.operations.tera.Template;
import dev.sluice.operations.tera.Tera;
import dev.sluice.operations.value.Scope;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A query as its author wrote it, in which each {@code {{ }}} stays a value. */
public final class QueryTemplate {
    private final String text;
    private final Optional<Template> template;
    private final Set<SqlSyntax> syntax;

    /** @param name what messages call it */
    public QueryTemplate(String name, String text, Set<SqlSyntax> syntax, Tera tera) {
        this.text = text;
        this.syntax = syntax;
        this.template = Tera.isTemplate(text)
                ? Optional.of(tera.withFilter(Identifiers.FILTER, (value, call) -> Identifiers.mark(value))
                        .text(name, text))
                : Optional.empty();
    }

    /** The query, if it is the same at each run. */
    public Optional<Query> fixed() {
        return template.isEmpty() ? Optional.of(new Query(text, Query.Origin.AUTHOR)) : Optional.empty();
    }

    /** The paths of the store that it reads. */
    public List<String> paths() {
        return template.map(Template::paths).orElse(List.of());
    }

    public Query render(Scope store, Cancellation cancellation) {
        return fixed().orElseGet(() -> {
            List<Piece> pieces = template.orElseThrow().pieces(store, cancellation);
            boolean raw = pieces.stream().anyMatch(Splice::isRaw);
            return new Query(Splice.of(pieces, syntax), raw ? Query.Origin.RAW_VALUES : Query.Origin.VALUES);
        });
    }
}
