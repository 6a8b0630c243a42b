package dev.sluice.connections.system.jdbc.script;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;

/**
 * Follows the tokens of one statement, to tell a semicolon that ends it from one within parentheses or the body of a
 * routine. Most of these words can also be names or functions, so each counts only where a statement could start.
 */
final class Nesting {
    private static final Set<String> ROUTINES = Set.of("TRIGGER", "PROCEDURE", "FUNCTION", "EVENT");
    private static final Set<String> OTHER_OBJECTS = Set.of("TABLE", "VIEW", "INDEX");
    private static final Set<String> AFTER_BEGIN_OF_TRANSACTION = Set.of(
            ";",
            "TRANSACTION",
            "TRAN",
            "WORK",
            "DEFERRED",
            "IMMEDIATE",
            "EXCLUSIVE",
            "ISOLATION",
            "READ",
            "DEFERRABLE");
    private static final Set<String> BEFORE_A_NAME = Set.of(".", ",", "OF", "ON", "SET", "TRIGGER", "FUNCTION");
    private static final Set<String> BEFORE_A_STATEMENT =
            Set.of(";", ":", "BEGIN", "ATOMIC", "THEN", "ELSE", "DO", "LOOP", "REPEAT", "ROW");
    private static final Set<String> CONTROLS = Set.of("IF", "CASE", "LOOP", "WHILE", "REPEAT", "FOR");
    private static final String BLOCK = "BEGIN";
    private static final String CASE_EXPRESSION = "CASE expression";

    private final Deque<String> open = new ArrayDeque<>();
    private Kind kind = Kind.UNKNOWN;
    private String previous = "";
    private int parentheses;
    private boolean afterEnd;
    private boolean declaring;

    private enum Kind {
        UNKNOWN,
        /** It began with {@code BEGIN}, which the next token explains. */
        BEGUN,
        /** It creates something, and has not yet said what. */
        CREATING,
        ROUTINE,
        PLAIN
    }

    /** Takes a word in upper case, a single sign, or anything else for a literal. */
    void see(String token) {
        if (kind != Kind.ROUTINE && kind != Kind.PLAIN) {
            classify(token);
        }
        if (kind == Kind.ROUTINE) {
            follow(token);
        }
        parentheses += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
        previous = token;
    }

    boolean isOpen() {
        return parentheses > 0 || !open.isEmpty();
    }

    private void classify(String token) {
        if (kind == Kind.UNKNOWN) {
            kind = switch (token) {
                case BLOCK -> Kind.BEGUN;
                case "CREATE", "ALTER" -> Kind.CREATING;
                default -> Kind.PLAIN;
            };
        } else if (kind == Kind.BEGUN) {
            kind = AFTER_BEGIN_OF_TRANSACTION.contains(token) ? Kind.PLAIN : Kind.ROUTINE;
            if (kind == Kind.ROUTINE) {
                open.push(BLOCK);
            }
        } else if (ROUTINES.contains(token)) {
            kind = Kind.ROUTINE;
        } else if (OTHER_OBJECTS.contains(token)) {
            kind = Kind.PLAIN;
        }
    }

    private void follow(String token) {
        if (afterEnd) {
            afterEnd = false;
            if (closeWith(token)) {
                return;
            }
        }
        if (previous.equals(".")) {
            return;
        }
        boolean inExpression = CASE_EXPRESSION.equals(open.peek());
        boolean atStart = !inExpression && parentheses == 0 && BEFORE_A_STATEMENT.contains(previous);
        if (token.equals(";") || token.equals("DECLARE")) {
            declaring = token.equals("DECLARE");
        } else if (token.equals("END")) {
            end(inExpression);
        } else if (token.equals(BLOCK)) {
            // A routine's body, and a handler's, follow words of any sort.
            boolean body = (open.isEmpty() || declaring) && parentheses == 0 && !BEFORE_A_NAME.contains(previous);
            if (atStart || body) {
                open.push(BLOCK);
            }
        } else if (atStart && CONTROLS.contains(token)) {
            open.push(token);
        } else if (token.equals("CASE")) {
            open.push(CASE_EXPRESSION);
        }
    }

    /** What any other END closes is known from the next token. */
    private void end(boolean inExpression) {
        if (inExpression) {
            open.pop();
        } else {
            afterEnd = BEFORE_A_STATEMENT.contains(previous) || "REPEAT".equals(open.peek());
        }
    }

    /** Returns whether the token was part of the END before it. */
    private boolean closeWith(String token) {
        if (CONTROLS.contains(token)) {
            if (token.equals(open.peek())) {
                open.pop();
            }
            return true;
        }
        String closed = open.poll();
        while (closed != null && !closed.equals(BLOCK)) {
            closed = open.poll();
        }
        return false;
    }
}
