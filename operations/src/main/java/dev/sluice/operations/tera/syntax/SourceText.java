package dev.sluice.operations.tera.syntax;

/** A template or an expression, with the name that messages give it. Offsets count its chars from 0. */
public record SourceText(String name, String text) {

    public int line(int offset) {
        return 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
    }

    public int column(int offset) {
        return 1 + text.codePointCount(text.lastIndexOf('\n', offset - 1) + 1, offset);
    }

    /** For example: {@code page.html, line 3}. */
    public String place(int offset) {
        return name + ", line " + line(offset);
    }

    public TeraSyntaxException mistake(int offset, String reason) {
        return new TeraSyntaxException(this, offset, reason);
    }
}
