package dev.sluice.operations.template.thymeleaf;

import dev.sluice.connections.data.Values;
import dev.sluice.operations.template.engine.JsonPlace;
import dev.sluice.operations.template.engine.Markup;
import dev.sluice.operations.value.Value;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.engine.AttributeName;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.processor.IProcessor;
import org.thymeleaf.processor.element.IElementTagStructureHandler;
import org.thymeleaf.standard.StandardDialect;
import org.thymeleaf.standard.processor.AbstractStandardExpressionAttributeTagProcessor;
import org.thymeleaf.standard.processor.StandardTextTagProcessor;
import org.thymeleaf.standard.processor.StandardUtextTagProcessor;
import org.thymeleaf.templatemode.TemplateMode;

/** Thymeleaf's standard dialect, with our evaluator. Its text mode would escape for HTML, so that is replaced too. */
final class DataDialect extends StandardDialect {
    private final TemplateMode mode;

    DataDialect(TemplateMode mode) {
        this.mode = mode;
        setVariableExpressionEvaluator(new DataEvaluator());
    }

    @Override
    public Set<IProcessor> getProcessors(String prefix) {
        Set<IProcessor> processors = new LinkedHashSet<>(super.getProcessors(prefix));
        // Within an HTML page, th:inline="text" uses the text mode too, and must go on escaping.
        if (mode == TemplateMode.TEXT) {
            processors.removeIf(processor -> processor.getTemplateMode() == mode
                    && (processor instanceof StandardTextTagProcessor
                            || processor instanceof StandardUtextTagProcessor));
            processors.add(new Printer(prefix, "text", true));
            processors.add(new Printer(prefix, "utext", false));
        }
        return processors;
    }

    /** Writes a value in plain text or JSON. */
    private static final class Printer extends AbstractStandardExpressionAttributeTagProcessor {
        private final boolean quotes;

        Printer(String prefix, String attribute, boolean quotes) {
            super(TemplateMode.TEXT, prefix, attribute, StandardTextTagProcessor.PRECEDENCE, true, false);
            this.quotes = quotes;
        }

        @Override
        protected void doProcess(
                ITemplateContext context,
                IProcessableElementTag tag,
                AttributeName name,
                String expression,
                @Nullable Object value,
                IElementTagStructureHandler handler) {
            String text = value == null ? "" : Values.text(value);
            if (context.getVariable(JsonOutput.VARIABLE) instanceof JsonOutput json) {
                if (json.isInString()) {
                    text = Markup.JSON.escape(text);
                } else if (quotes) {
                    text = value instanceof String
                            ? Value.of(text).toJson()
                            : JsonPlace.standing(value == null ? null : text);
                }
            }
            handler.setBody(text, false);
        }
    }
}
