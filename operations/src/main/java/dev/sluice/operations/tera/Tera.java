package dev.sluice.operations.tera;

import dev.sluice.connections.failure.DataException;
import dev.sluice.operations.tera.eval.CompiledExpression;
import dev.sluice.operations.tera.eval.Linker;
import dev.sluice.operations.tera.eval.RenderLimits;
import dev.sluice.operations.tera.library.Filter;
import dev.sluice.operations.tera.library.Library;
import dev.sluice.operations.tera.syntax.SourceText;
import dev.sluice.operations.tera.syntax.TeraSyntaxException;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Compiles expressions and templates. It and all that it makes never change, and may be shared between threads.
 *
 * <p>Each method takes the name by which messages call the text, and throws {@link TeraSyntaxException} for all that
 * can be known without values. What goes wrong with values, later, is a {@link DataException}.
 */
public final class Tera {
    /** Braces are common in SQL and JSON, so a tag counts only if it has the name of one. */
    private static final Pattern TEMPLATE_SIGN =
            Pattern.compile("\\{\\{|\\{%-?\\s*+(if|for|set|set_global|filter|raw|macro)\\b");

    private final Library library;
    private final RenderLimits limits;

    /** @param clock gives {@code now()} its time, and its time zone */
    public Tera(Clock clock) {
        this(Library.builtIn(clock), RenderLimits.DEFAULT);
    }

    private Tera(Library library, RenderLimits limits) {
        this.library = library;
        this.limits = limits;
    }

    /** Whether a step's argument has anything to render. */
    public static boolean isTemplate(String text) {
        return TEMPLATE_SIGN.matcher(text).find();
    }

    public Tera withFilter(String name, Filter filter) {
        return new Tera(library.with(name, filter), limits);
    }

    public Tera withLimits(RenderLimits newLimits) {
        return new Tera(library, newLimits);
    }

    /** An expression with no braces around it, such as {@code total > 100}. */
    public Expression expression(String name, String text) {
        return new Expression(new CompiledExpression(new SourceText(name, text), library));
    }

    /** One template that names no other and escapes nothing, such as the text of a step's argument. */
    public Template text(String name, String text) {
        return templates(Map.of(name, text)).get(name).escaping(Escaping.NONE);
    }

    /** Templates by name, which may extend, include and import each other. */
    public Templates templates(Map<String, String> texts) {
        return templates(texts, name -> Optional.empty());
    }

    /** The same, with {@code loader} asked for each name that is not among them. It is not asked after this call. */
    public Templates templates(Map<String, String> texts, Templates.Loader loader) {
        return new Templates(Linker.link(texts, loader::load, library), limits);
    }
}
