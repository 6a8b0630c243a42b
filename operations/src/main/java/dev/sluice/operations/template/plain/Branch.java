package dev.sluice.operations.template.plain;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;

/** A part of a JSON tree that is growing. */
sealed interface Branch {
    String INDENT = "  ";

    /** With a line for each member and element. {@code margin} starts its own line. */
    void write(Writer out, String margin) throws IOException;

    /** A value, as JSON. */
    record Leaf(String json) implements Branch {
        @Override
        public void write(Writer out, String margin) throws IOException {
            out.write(json);
        }
    }

    /** An object. Its keys are JSON, with their quotes. */
    record Members(Map<String, Branch> byKey) implements Branch {
        @Override
        public void write(Writer out, String margin) throws IOException {
            String inner = margin + INDENT;
            String before = "{";
            for (Map.Entry<String, Branch> member : byKey.entrySet()) {
                out.write(before + inner + member.getKey() + ": ");
                member.getValue().write(out, inner);
                before = ",";
            }
            out.write(byKey.isEmpty() ? "{}" : margin + "}");
        }
    }

    /** An array, with an index of the elements that others may merge into. */
    record Elements(List<Branch> all, Map<String, Branch> byIdentity) implements Branch {
        @Override
        public void write(Writer out, String margin) throws IOException {
            String inner = margin + INDENT;
            String before = "[";
            for (Branch element : all) {
                out.write(before + inner);
                element.write(out, inner);
                before = ",";
            }
            out.write(all.isEmpty() ? "[]" : margin + "]");
        }
    }
}
