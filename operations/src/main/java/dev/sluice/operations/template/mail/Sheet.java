package dev.sluice.operations.template.mail;

import java.util.ArrayList;
import java.util.List;

/**
 * A style sheet, sorted by what can be put inline.
 *
 * @param kept the rest, such as {@code @media} and {@code :hover}, as it was written
 */
record Sheet(List<Rule> rules, String kept) {
    /** One selector of a rule. */
    record Rule(CssSelector selector, List<Declaration> declarations) {}

    static Sheet parse(String written) {
        String css = CssText.withoutComments(written).replace("<!--", "").replace("-->", "");
        List<Rule> rules = new ArrayList<>();
        List<String> kept = new ArrayList<>();
        int start = 0;
        while (start < css.length()) {
            int open = CssText.find(css, start, "{;");
            boolean block = css.startsWith("{", open);
            int close = block ? CssText.find(css, open + 1, "}") : open;
            String head = css.substring(start, open).strip();
            String body = block ? css.substring(open + 1, close) : "";
            boolean nested = CssText.find(body, 0, "{") < body.length();
            if (head.startsWith("@") || nested) {
                kept.add(head + (block ? " {" + body + "}" : ";"));
            } else if (block) {
                List<Declaration> declarations = Declaration.allIn(body);
                for (String selector : CssText.split(head, ",")) {
                    CssSelector.parse(selector)
                            .ifPresentOrElse(
                                    parsed -> rules.add(new Rule(parsed, declarations)),
                                    () -> kept.add(selector + " {" + body + "}"));
                }
            }
            start = close + 1;
        }
        return new Sheet(rules, String.join("\n", kept));
    }
}
