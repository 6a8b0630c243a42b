package dev.sluice.operations.template.pebble;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.operations.template.engine.Failures;
import dev.sluice.operations.template.engine.JavaValues;
import dev.sluice.operations.template.engine.Markup;
import dev.sluice.operations.template.engine.ScopedText;
import dev.sluice.operations.template.engine.Source;
import dev.sluice.operations.value.Scope;
import io.pebbletemplates.pebble.PebbleEngine;
import io.pebbletemplates.pebble.error.ClassAccessException;
import io.pebbletemplates.pebble.error.ParserException;
import io.pebbletemplates.pebble.error.PebbleException;
import io.pebbletemplates.pebble.node.ForNode;
import io.pebbletemplates.pebble.template.PebbleTemplate;
import java.io.IOException;
import java.io.Writer;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A template in Pebble's language. */
public final class PebbleText implements ScopedText {
    private static final String ESCAPING = "document";
    private static final Set<String> READERS = Set.of("size", "isEmpty", "getKey", "getValue");

    private final String name;
    private final PebbleTemplate template;

    public PebbleText(Source source) {
        this.name = source.name();
        PebbleEngine engine = new PebbleEngine.Builder()
                .loader(new FolderLoader(source))
                .extension(new PrintLines())
                .methodAccessValidator(PebbleText::mayCall)
                .autoEscaping(source.markup() != Markup.NONE)
                .addEscapingStrategy(ESCAPING, source.markup()::escape)
                .defaultEscapingStrategy(source.markup() == Markup.NONE ? "html" : ESCAPING)
                // Pebble would drop the line break after a value, and run the documents of one file together.
                .newLineTrimming(false)
                .defaultLocale(Locale.ENGLISH)
                .build();
        try {
            this.template = engine.getTemplate(name);
        } catch (PebbleException mistake) {
            throw new InvalidException(describe(mistake), mistake);
        }
    }

    @Override
    public void render(Scope names, Writer out, Cancellation cancellation) throws IOException {
        try (JavaValues values = new JavaValues()) {
            template.evaluate(out, values.map(names));
        } catch (ParserException inIncluded) {
            throw new InvalidException(describe(inIncluded), inIncluded);
        } catch (RuntimeException failure) {
            Failures.throwOwnCause(failure);
            throw new DataException(describe(failure), failure);
        } catch (StackOverflowError endless) {
            throw Failures.endless(name);
        }
    }

    /** Pebble reads a loop's counters, and a list's size, by calling methods. */
    private static boolean mayCall(Object target, Method method) {
        boolean data = target instanceof Collection || target instanceof Map || target instanceof Map.Entry;
        return method.getDeclaringClass() == ForNode.LoopVariables.class
                || (data && READERS.contains(method.getName()));
    }

    /** The innermost failure that has a place is the most exact. */
    private String describe(RuntimeException failure) {
        String file = name;
        Integer line = null;
        String reason = "";
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof PebbleException known) {
                file = known.getFileName() == null ? file : known.getFileName();
                line = known.getLineNumber() == null ? line : known.getLineNumber();
                reason = known instanceof ClassAccessException
                        ? "A template cannot call Java methods. Use a filter."
                        : known.getPebbleMessage();
            } else if (cause.getMessage() != null) {
                reason = reason.isEmpty() ? cause.getMessage() : reason + " (" + cause.getMessage() + ")";
            }
        }
        return Failures.at(file, line, reason);
    }
}
