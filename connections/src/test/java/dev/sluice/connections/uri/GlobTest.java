package dev.sluice.connections.uri;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.InvalidException;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GlobTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    D?*.csv              | D_TIME.csv           | _;TIME
                    *_*.csv              | a_b_c.csv            | a_b;c
                    **/web_*.csv         | eu/2026/web_page.csv | eu/2026;page
                    **/web_*.csv         | web_top.csv          | ;top
                    in/**/*/x            | in/a/b/c/x           | a/b;c
                    **.csv               | a/b.csv              | a/b
                    in/**                | in/a/b.csv           | a/b.csv
                    {temp,tmp}[!a-z].csv | tmp7.csv             | tmp;7
                    {temp*,tmp*}.csv     | temp_1.csv           | temp_1
                    {a/{b,c?},d}/*       | a/cx/f               | a/cx;f
                    x{,s}.*              | x.csv                | ;csv
                    []x-][0-9]           | ]5                   | ];5
                    ?.csv                | 😀.csv               | 😀
                    \\[*\\],}            | [a],}                | a
                    *.csv.gz             | Orders.CSV.Gz        | Orders
                    **/.*.json           | a/.note.json         | a;note
                    """)
    void eachWildcardIsAGreedyGroup(String pattern, String path, String groups) {
        assertThat(Glob.parse(pattern).matchFile(path)).contains(List.of((path + ";" + groups).split(";", -1)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    *.csv       | a/b.csv
                    a?b         | a/b
                    a[!x]b      | a/b
                    [!a-z].csv  | x.csv
                    orders.csv  | Orders.csv
                    v1.2_a.*    | v1.2_A.csv
                    *.d/a       | x.D/a
                    *.csv       | a.csv.part
                    *.csv       | .a.csv
                    *.csv       | .csv
                    ?a.csv      | .a.csv
                    {*,b}.csv   | .a.csv
                    **/*.csv    | .git/a.csv
                    **/*.csv    | a/.git/b.csv
                    **.csv      | a/.csv
                    """)
    void passesOverOtherFoldersOtherCasesAndHiddenNames(String pattern, String path) {
        assertThat(Glob.parse(pattern).matchFile(path)).isEmpty();
    }

    @Test
    void tablesMatchInAnyCaseAndKeepTheirOwn() {
        assertThat(Glob.parse("d?*").matchTable("D_TIME")).contains(List.of("D_TIME", "_", "TIME"));
        assertThat(Glob.parse("größe_[a-c]").matchTable("GRÖßE_B")).isPresent();
        assertThat(Glob.parse("[!a-z]*").matchTable("Orders")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"[a-z", "[]", "[a-", "{a,b", "{a,{b}", "[z-a]", "a\\"})
    void aMalformedPatternIsInvalid(String pattern) {
        assertThatThrownBy(() -> Glob.parse(pattern))
                .isInstanceOf(InvalidException.class)
                .hasMessageContaining(pattern);
    }

    @Test
    void endlessNestingIsRefused() {
        assertThatThrownBy(() -> Glob.parse("{".repeat(50_000))).hasMessageContaining("nested deeper");
    }

    @Test
    void aLiteralMatchesOnlyItself() {
        String path = "a\\b/[1]{x,y}*?.csv";
        Glob glob = Glob.literal(path);
        assertThat(glob.hasWildcards()).isFalse();
        assertThat(glob.fixedStart()).isEqualTo(path);
        assertThat(glob.matchFile(path)).contains(List.of(path));
        assertThat(Glob.literal("*").matchFile("a")).isEmpty();
    }

    @Test
    void tellsWhichFoldersAreWorthEntering() {
        Glob glob = Glob.parse("in/20*/{eu,us/east}/*.csv");
        assertThat(glob.fixedFolder()).isEqualTo("in/");
        assertThat(List.of("in", "in/2026", "in/2026/eu", "in/2026/us", "in/2026/us/east"))
                .allMatch(glob::mayMatchBelow);
        assertThat(List.of("out", "in/1999", "in/2026/asia", "in/2026/eu/old")).noneMatch(glob::mayMatchBelow);
        assertThat(Glob.parse("**/*.csv").mayMatchBelow("a/b")).isTrue();
        assertThat(Glob.parse("**/*.csv").mayMatchBelow("a/.git")).isFalse();
    }

    @Test
    void tellsWhichPartsOfANameItSpells() {
        assertThat(List.of("*.tmp", "a.TMP", "*.{csv,tmp}", "**/*.tmp*"))
                .allMatch(glob -> Glob.parse(glob).spellsEnd(".tmp"));
        assertThat(List.of("*", "*.*", "*.t?p", "a.tmp_*", "a.tmp/*"))
                .noneMatch(glob -> Glob.parse(glob).spellsEnd(".tmp"));
        assertThat(List.of("~$*", "**/~$*.xlsx", "{a,~$}*"))
                .allMatch(glob -> Glob.parse(glob).spellsStart("~$"));
        assertThat(List.of("*", "a~$*", "~*"))
                .noneMatch(glob -> Glob.parse(glob).spellsStart("~$"));
        assertThat(Glob.parse("*.csv").spellsStart(".")).isFalse();
    }

    @Test
    void patternsThatStallABacktrackingMatcherEnd() {
        assertThat(Glob.parse("*a".repeat(40) + "b").matchFile("a".repeat(20_000)))
                .isEmpty();
        assertThat(Glob.parse("{a,a}".repeat(60) + "b").matchFile("a".repeat(61)))
                .isEmpty();
        assertThat(Glob.parse("**/".repeat(30) + "b").matchFile("a/".repeat(500) + "c"))
                .isEmpty();
    }

    @Test
    void agreesWithRegularExpressionsOnRandomPatterns() {
        List<String> globs = List.of("a", "b", "/", "*a", "*b", "?", "[!a]", "{a,ab,b*}");
        List<String> regexes = List.of("a", "b", "/", "([^/]*)a", "([^/]*)b", "([^/])", "([^a/])", "(a|ab|b[^/]*)");
        Random random = new Random(7);
        for (int round = 0; round < 20_000; round++) {
            List<Integer> parts =
                    random.ints(1 + random.nextInt(4), 0, globs.size()).boxed().toList();
            Glob glob = Glob.parse(parts.stream().map(globs::get).collect(joining()));
            String path =
                    random.ints(random.nextInt(7), 0, 3).mapToObj(globs::get).collect(joining());
            Matcher regex = Pattern.compile(parts.stream().map(regexes::get).collect(joining()))
                    .matcher(path);
            Optional<List<String>> expected = regex.matches()
                    ? Optional.of(IntStream.rangeClosed(0, regex.groupCount())
                            .mapToObj(regex::group)
                            .toList())
                    : Optional.empty();
            assertThat(glob.matchFile(path)).as("%s on %s", glob, path).isEqualTo(expected);
        }
    }
}
