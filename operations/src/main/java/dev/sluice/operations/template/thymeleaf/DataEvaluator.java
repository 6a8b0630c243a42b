package dev.sluice.operations.template.thymeleaf;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.data.Values;
import dev.sluice.operations.template.engine.JavaValues;
import java.math.BigDecimal;
import java.util.AbstractMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import ognl.ASTAssign;
import ognl.ASTCtor;
import ognl.ASTEval;
import ognl.ASTInstanceof;
import ognl.ASTStaticField;
import ognl.ASTStaticMethod;
import ognl.ASTVarRef;
import ognl.MapPropertyAccessor;
import ognl.Node;
import ognl.Ognl;
import ognl.OgnlContext;
import ognl.OgnlException;
import ognl.OgnlRuntime;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.context.IExpressionContext;
import org.thymeleaf.context.ITemplateContext;
import org.thymeleaf.exceptions.TemplateProcessingException;
import org.thymeleaf.standard.expression.IStandardVariableExpression;
import org.thymeleaf.standard.expression.IStandardVariableExpressionEvaluator;
import org.thymeleaf.standard.expression.StandardExpressionExecutionContext;

/** Works out {@code ${…}} with OGNL, less all that names a class or evaluates a text. */
final class DataEvaluator implements IStandardVariableExpressionEvaluator {
    /** The name of the model in the context, which no expression can spell. */
    static final String NAMES = "sluice model";

    private static final Pattern WORD = Pattern.compile("(?!null$|true$|false$)[\\p{L}_][\\p{L}\\p{N}_]*");
    private static final Set<Class<?>> REFUSED = Set.of(
            ASTAssign.class,
            ASTCtor.class,
            ASTEval.class,
            ASTInstanceof.class,
            ASTStaticField.class,
            ASTStaticMethod.class);
    private static final List<String> UTILITIES = List.of(
            "aggregates",
            "arrays",
            "bools",
            "ids",
            "lists",
            "maps",
            "numbers",
            "objects",
            "sets",
            "strings",
            "temporals",
            "uris");

    static {
        // OGNL would answer for a column called size, keys or values itself.
        MapPropertyAccessor byKey = new MapPropertyAccessor() {
            @Override
            public @Nullable Object getProperty(OgnlContext context, Object target, Object name) {
                return ((Map<?, ?>) target).get(name);
            }
        };
        OgnlRuntime.setPropertyAccessor(JavaValues.Names.class, byKey);
        OgnlRuntime.setPropertyAccessor(Visible.class, byKey);
    }

    private final Map<String, Parsed> parsed = new ConcurrentHashMap<>();

    /** @param tree null for a lone name, which is looked up without OGNL */
    private record Parsed(String text, @Nullable Node tree, Set<String> utilities) {}

    void check(IStandardVariableExpression expression) {
        parsed.computeIfAbsent(expression.getExpression(), DataEvaluator::parse);
    }

    @Override
    public @Nullable Object evaluate(
            IExpressionContext context,
            IStandardVariableExpression expression,
            StandardExpressionExecutionContext execution) {
        Parsed known = parsed.computeIfAbsent(expression.getExpression(), DataEvaluator::parse);
        Object root = expression.getUseSelectionAsRoot()
                        && context instanceof ITemplateContext template
                        && template.hasSelectionTarget()
                ? template.getSelectionTarget()
                : new Visible(context);
        Object value = known.tree() == null && root instanceof Map<?, ?> names
                ? names.get(known.text())
                : withOgnl(known, root, context);
        // Thymeleaf would print 0.0000001 as 1E-7.
        boolean exponent =
                value instanceof BigDecimal number && number.toString().contains("E");
        return value != null && (exponent || execution.getPerformTypeConversion()) ? Values.text(value) : value;
    }

    private static @Nullable Object withOgnl(Parsed expression, Object root, IExpressionContext context) {
        OgnlContext ognl = new OgnlContext(Access.ONLY_DATA, null, Access.ONLY_DATA);
        expression
                .utilities()
                .forEach(name -> ognl.put(name, context.getExpressionObjects().getObject(name)));
        try {
            return Ognl.getValue(
                    expression.tree() == null ? Ognl.parseExpression(expression.text()) : expression.tree(),
                    ognl,
                    root);
        } catch (OgnlException failure) {
            throw new TemplateProcessingException("${" + expression.text() + "} cannot be worked out.", failure);
        }
    }

    private static Parsed parse(String written) {
        String text = written.strip();
        if (WORD.matcher(text).matches()) {
            return new Parsed(text, null, Set.of());
        }
        try {
            Node tree = (Node) Ognl.parseExpression(text);
            Set<String> utilities = new HashSet<>();
            inspect(tree, text, utilities);
            return new Parsed(text, tree, utilities);
        } catch (OgnlException malformed) {
            throw new TemplateProcessingException("${" + text + "} is not an expression.");
        }
    }

    private static void inspect(Node node, String text, Set<String> utilities) {
        if (REFUSED.contains(node.getClass())) {
            throw new TemplateProcessingException(
                    "${" + text + "} is refused: a template cannot name a Java class, assign, or evaluate a text.");
        }
        if (node.getClass() == ASTVarRef.class) {
            String name = node.toString().substring(1);
            if (!UTILITIES.contains(name)) {
                throw new TemplateProcessingException(Spelling.unknown("utility", name, UTILITIES));
            }
            utilities.add(name);
        }
        for (int child = 0; child < node.jjtGetNumChildren(); child++) {
            inspect(node.jjtGetChild(child), text, utilities);
        }
    }

    /** The variables that the template has set, and then the model. */
    private static final class Visible extends AbstractMap<String, Object> {
        private final IExpressionContext context;

        Visible(IExpressionContext context) {
            this.context = context;
        }

        @Override
        public @Nullable Object get(Object name) {
            String text = String.valueOf(name);
            return context.containsVariable(text)
                    ? context.getVariable(text)
                    : ((Map<?, ?>) context.getVariable(NAMES)).get(text);
        }

        @Override
        public Set<Map.Entry<String, Object>> entrySet() {
            return Set.of();
        }
    }
}
