package dev.sluice.operations.template.thymeleaf;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.operations.template.engine.Failures;
import dev.sluice.operations.template.engine.JavaValues;
import dev.sluice.operations.template.engine.Markup;
import dev.sluice.operations.template.engine.ScopedText;
import dev.sluice.operations.template.engine.Source;
import dev.sluice.operations.value.Scope;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.Map;
import org.thymeleaf.TemplateEngine;
import org.thymeleaf.TemplateSpec;
import org.thymeleaf.context.Context;
import org.thymeleaf.context.IExpressionContext;
import org.thymeleaf.engine.TemplateManager;
import org.thymeleaf.linkbuilder.StandardLinkBuilder;
import org.thymeleaf.templatemode.TemplateMode;

/** A template in Thymeleaf's language: in its HTML or XML mode, or else in its text mode. */
public final class ThymeleafText implements ScopedText {
    private final TemplateSpec template;
    private final TemplateManager manager;
    private final Markup markup;

    public ThymeleafText(Source source) {
        this.markup = source.markup();
        TemplateMode mode = switch (markup) {
            case HTML -> TemplateMode.HTML;
            case XML -> TemplateMode.XML;
            case JSON, NONE -> TemplateMode.TEXT;
        };
        TemplateEngine engine = new TemplateEngine();
        engine.setDialect(new DataDialect(mode));
        engine.setTemplateResolver(new FolderResolver(source, mode));
        engine.setLinkBuilder(new StandardLinkBuilder() {
            /** A document is part of no web application. */
            @Override
            protected String computeContextPath(
                    IExpressionContext context, String base, Map<String, Object> parameters) {
                return "";
            }
        });
        this.template = new TemplateSpec(source.name(), mode);
        // The engine's own entry would log each failure, with its stack, before it is reported.
        this.manager = engine.getConfiguration().getTemplateManager();
        Inspection.check(engine.getConfiguration(), source.name(), source.text(), mode);
    }

    @Override
    public void render(Scope names, Writer out, Cancellation cancellation) throws IOException {
        try (JavaValues values = new JavaValues()) {
            Context context = new Context(Locale.ENGLISH);
            context.setVariable(DataEvaluator.NAMES, values.map(names));
            Writer text = out;
            if (markup == Markup.JSON) {
                text = new JsonOutput(out);
                context.setVariable(JsonOutput.VARIABLE, text);
            }
            manager.parseAndProcess(template, context, text);
        } catch (RuntimeException failure) {
            Failures.throwOwnCause(failure);
            throw new DataException(Inspection.describe(template.getTemplate(), failure), failure);
        } catch (StackOverflowError endless) {
            throw Failures.endless(template.getTemplate());
        }
    }
}
