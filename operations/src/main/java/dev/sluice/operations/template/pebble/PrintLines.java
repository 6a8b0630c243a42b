package dev.sluice.operations.template.pebble;

import io.pebbletemplates.pebble.error.PebbleException;
import io.pebbletemplates.pebble.extension.AbstractExtension;
import io.pebbletemplates.pebble.extension.AbstractNodeVisitor;
import io.pebbletemplates.pebble.extension.NodeVisitor;
import io.pebbletemplates.pebble.extension.NodeVisitorFactory;
import io.pebbletemplates.pebble.node.PrintNode;
import io.pebbletemplates.pebble.node.expression.Expression;
import io.pebbletemplates.pebble.template.EvaluationContextImpl;
import io.pebbletemplates.pebble.template.PebbleTemplateImpl;
import java.util.List;

/** Gives a line to the failures of {@code {{ }}}, which several of Pebble's filters report without one. */
final class PrintLines extends AbstractExtension {
    @Override
    public List<NodeVisitorFactory> getNodeVisitors() {
        return List.of(template -> new AbstractNodeVisitor((PebbleTemplateImpl) template) {
            @Override
            public void visit(PrintNode node) {
                node.setExpression(new Placed(node.getExpression(), node.getLineNumber()));
            }
        });
    }

    private record Placed(Expression<?> inner, int line) implements Expression<Object> {
        @Override
        public Object evaluate(PebbleTemplateImpl self, EvaluationContextImpl context) {
            try {
                return inner.evaluate(self, context);
            } catch (RuntimeException failure) {
                throw new PebbleException(failure, "The value cannot be worked out", line, self.getName());
            }
        }

        @Override
        public int getLineNumber() {
            return line;
        }

        @Override
        public void accept(NodeVisitor visitor) {
            visitor.visit(this);
        }
    }
}
