package dev.sluice.operations.print;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TextTableTest {
    @Test
    void numbersGoRightAndNoLineEndsInSpaces() {
        assertThat(TextTable.render(
                        List.of("step", "inputs", "note"),
                        List.of(List.of("select", "7", "ok"), List.of("store", "-1.5", ""))))
                .isEqualTo("""
                        step    inputs  note
                        ------  ------  ----
                        select       7  ok
                        store     -1.5
                        """);
    }

    @Test
    void wideCharactersTakeTwoCellsAndAccentsNone() {
        assertThat(TextTable.render(List.of("a", "b"), List.of(List.of("東京", "x"), List.of("e\u0301", "y")))
                        .lines())
                .containsExactly("a     b", "----  -", "東京  x", "e\u0301     y");
    }

    @Test
    void controlCharactersAreShownAndNotSent() {
        assertThat(TextTable.render(List.of("a\tb"), List.of(List.of("x\n\033[2J\u202e"))))
                .startsWith("a\\tb\n")
                .endsWith("\nx\\n\\u001b[2J\\u202e\n");
    }

    @Test
    void oneHugeCellIsWholeAndDoesNotStretchTheOthers() {
        String huge = "x".repeat(5000);
        List<String> lines = TextTable.render(List.of("a", "b"), List.of(List.of(huge, "y"), List.of("x", "y")))
                .lines()
                .toList();
        assertThat(lines.get(2)).isEqualTo(huge + "  y");
        assertThat(lines.get(3)).hasSize(103);
    }
}
