package dev.sluice.operations.template.thymeleaf;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.operations.template.engine.Failures;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.attoparser.ParseException;
import org.thymeleaf.IEngineConfiguration;
import org.thymeleaf.context.ExpressionContext;
import org.thymeleaf.engine.AbstractTemplateHandler;
import org.thymeleaf.exceptions.TemplateEngineException;
import org.thymeleaf.exceptions.TemplateProcessingException;
import org.thymeleaf.model.IAttribute;
import org.thymeleaf.model.ICDATASection;
import org.thymeleaf.model.IComment;
import org.thymeleaf.model.IOpenElementTag;
import org.thymeleaf.model.IProcessableElementTag;
import org.thymeleaf.model.IStandaloneElementTag;
import org.thymeleaf.model.ITemplateEvent;
import org.thymeleaf.model.IText;
import org.thymeleaf.standard.expression.Assignation;
import org.thymeleaf.standard.expression.AssignationUtils;
import org.thymeleaf.standard.expression.EachUtils;
import org.thymeleaf.standard.expression.GenericTokenExpression;
import org.thymeleaf.standard.expression.IStandardExpression;
import org.thymeleaf.standard.expression.IStandardVariableExpression;
import org.thymeleaf.standard.expression.StandardExpressions;
import org.thymeleaf.standard.expression.TextLiteralExpression;
import org.thymeleaf.templatemode.TemplateMode;
import org.thymeleaf.templateparser.ITemplateParser;
import org.thymeleaf.templateparser.markup.HTMLTemplateParser;
import org.thymeleaf.templateparser.markup.XMLTemplateParser;
import org.thymeleaf.templateparser.text.TextParseException;
import org.thymeleaf.templateparser.text.TextTemplateParser;
import org.unbescape.html.HtmlEscape;

/**
 * Reads a template before it has values. It finds the mistakes that Thymeleaf would find only on reaching them, and
 * refuses the two ways in which a value could become code: preprocessing, and naming an attribute.
 */
final class Inspection extends AbstractTemplateHandler {
    private static final int BUFFER_SIZE = 2048;
    private static final Pattern PREFIX = Pattern.compile("(?i)^(th:|data-th-)");
    private static final Pattern PREPROCESSED = Pattern.compile("(?s)__.*?__");
    private static final Pattern PREPROCESSED_INLINE = Pattern.compile("(?s)\\[[\\[(#].*?__[^_]*?[$*#@~]\\{.*?__");
    private static final Set<String> EXPRESSIONS = Set.of(
            "text", "utext", "if", "unless", "switch", "href", "src", "class", "style", "value", "title", "alt", "id");
    private static final Set<String> ATTRIBUTE_SETTERS = Set.of("attr", "attrappend", "attrprepend");

    private final ExpressionContext context;

    private Inspection(IEngineConfiguration configuration) {
        this.context = new ExpressionContext(configuration, Locale.ENGLISH);
    }

    static void check(IEngineConfiguration configuration, String name, String text, TemplateMode mode) {
        ITemplateParser parser = switch (mode) {
            case HTML -> new HTMLTemplateParser(1, BUFFER_SIZE);
            case XML -> new XMLTemplateParser(1, BUFFER_SIZE);
            default -> new TextTemplateParser(1, BUFFER_SIZE, true);
        };
        try {
            parser.parseStandalone(
                    configuration,
                    null,
                    name,
                    null,
                    new NamedText(name, text),
                    mode,
                    false,
                    new Inspection(configuration));
        } catch (TemplateEngineException mistake) {
            throw new InvalidException(describe(name, mistake), mistake);
        }
    }

    /** The innermost failure has the reason, and the innermost that has a line has the place. */
    static String describe(String template, RuntimeException failure) {
        String file = template;
        Integer line = null;
        String reason = "";
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof TemplateProcessingException known && known.hasLineAndCol()) {
                file = known.hasTemplateName() ? known.getTemplateName() : file;
                line = known.getLine();
            } else if (cause instanceof ParseException markup && markup.getLine() != null) {
                line = markup.getLine();
            } else if (cause instanceof TextParseException text && text.getLine() != null) {
                line = text.getLine();
            }
            reason = cause.getMessage() == null ? reason : cause.getMessage();
        }
        return Failures.at(
                file, line, reason.replaceAll("(?s)^\\(Line = .*?\\) | \\((template: \"|line \\d).*\\)$", ""));
    }

    @Override
    public void handleOpenElement(IOpenElementTag tag) {
        checkAttributes(tag);
    }

    @Override
    public void handleStandaloneElement(IStandaloneElementTag tag) {
        checkAttributes(tag);
    }

    @Override
    public void handleText(IText text) {
        checkInlined(text.getText(), text);
    }

    @Override
    public void handleComment(IComment comment) {
        checkInlined(comment.getContent(), comment);
    }

    @Override
    public void handleCDATASection(ICDATASection section) {
        checkInlined(section.getContent(), section);
    }

    private static void checkInlined(String text, ITemplateEvent where) {
        if (text.contains("__") && PREPROCESSED_INLINE.matcher(text).find()) {
            throw placed(preprocessing(), where.getLine());
        }
    }

    private void checkAttributes(IProcessableElementTag tag) {
        for (IAttribute attribute : tag.getAllAttributes()) {
            String written = attribute.getAttributeCompleteName();
            if (PREFIX.matcher(written).find()
                    && attribute.getValue() != null
                    && !attribute.getValue().isBlank()) {
                try {
                    checkAttribute(
                            PREFIX.matcher(written).replaceFirst("").toLowerCase(Locale.ROOT),
                            HtmlEscape.unescapeHtml(attribute.getValue()));
                } catch (TemplateProcessingException mistake) {
                    throw placed(mistake, attribute.getLine());
                }
            }
        }
    }

    private void checkAttribute(String name, String value) {
        if (PREPROCESSED.matcher(value).find()) {
            throw preprocessing();
        } else if (EXPRESSIONS.contains(name)) {
            checkExpression(StandardExpressions.getExpressionParser(context.getConfiguration())
                    .parseExpression(context, value));
        } else if (name.equals("each")) {
            checkExpression(EachUtils.parseEach(context, value).getIterable());
        } else if (ATTRIBUTE_SETTERS.contains(name)) {
            AssignationUtils.parseAssignationSequence(context, value, false).forEach(Inspection::checkSetter);
        }
    }

    private void checkExpression(IStandardExpression expression) {
        if (expression instanceof IStandardVariableExpression variable) {
            ((DataEvaluator) StandardExpressions.getVariableExpressionEvaluator(context.getConfiguration()))
                    .check(variable);
        }
    }

    private static void checkSetter(Assignation setter) {
        if (!(setter.getLeft() instanceof GenericTokenExpression
                || setter.getLeft() instanceof TextLiteralExpression)) {
            throw new TemplateProcessingException("A value cannot name an attribute. Write the name out.");
        }
    }

    private static TemplateProcessingException preprocessing() {
        return new TemplateProcessingException(
                "Preprocessing with __…__ would read a value as template text. For a key that varies, write ${map[key]}.");
    }

    private static TemplateProcessingException placed(TemplateProcessingException mistake, int line) {
        mistake.setLineAndCol(line, 1);
        return mistake;
    }
}
