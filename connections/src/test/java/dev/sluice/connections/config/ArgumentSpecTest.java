package dev.sluice.connections.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ArgumentSpecTest {

    private enum Mode {
        BY_NAME,
        BY_POSITION
    }

    private static final Argument<String> TARGET = Argument.of("target-uri", ValueTypes.TEXT, "Where it goes.")
            .aliases("to")
            .required();
    private static final Argument<Duration> WAIT =
            Argument.of("wait", ValueTypes.POSITIVE_DURATION, "").defaultsTo("1s");
    private static final Argument<Mode> MODE = Argument.of(
                    "mode", ValueTypes.choice(Mode.class, Map.of("map", Mode.BY_NAME)), "")
            .defaultsTo("by-position");
    private static final Argument<Optional<List<Integer>>> SIZES = Argument.of(
                    "sizes", ValueTypes.listOf(ValueTypes.integerFrom(1)), "")
            .optional();
    private static final Argument<Optional<Map<String, Boolean>>> FLAGS =
            Argument.of("flags", ValueTypes.mapOf(ValueTypes.BOOLEAN), "").optional();
    private static final ArgumentSpec SPEC = ArgumentSpec.of(TARGET, WAIT, MODE, SIZES, FLAGS);

    private final Problems problems = new Problems();

    @Test
    void ourKeysAndChoicesAreReadInAnySpellingAndTheUsersAsTheyAre() {
        Arguments given = read("{targetUri: a, MODE: byName, sizes: 3, flags: {a_b: yes, aB: False}}")
                .orElseThrow();
        assertThat(given.get(TARGET)).isEqualTo("a");
        assertThat(given.get(MODE)).isEqualTo(Mode.BY_NAME);
        assertThat(given.get(SIZES)).contains(List.of(3));
        assertThat(given.get(FLAGS)).contains(Map.of("a_b", true, "aB", false));
    }

    @Test
    void whatIsLeftOutOrEmptyHasItsDefault() {
        Arguments given = read("{to: a, wait: }").orElseThrow();
        assertThat(given.isGiven(WAIT)).isFalse();
        assertThat(given.get(WAIT)).isEqualTo(Duration.ofSeconds(1));
        assertThat(given.get(SIZES)).isEmpty();
    }

    @Test
    void givenValuesLieOverTheirFallback() {
        Arguments merged =
                read("{to: a}").orElseThrow().over(read("{to: b, mode: map}").orElseThrow());
        assertThat(merged.get(TARGET)).isEqualTo("a");
        assertThat(merged.get(MODE)).isEqualTo(Mode.BY_NAME);
    }

    @Test
    void everyMistakeIsReportedAtOnceInReadingOrder() {
        assertThat(read("""
                        wait: 0s
                        mode: by-nmae
                        sizse: 1
                        sizes: [1, 0, [2]]
                        flags: {a: maybe, a: true}
                        """)).isEmpty();
        assertThat(problems.all())
                .map(Problem::toString)
                .containsExactly(
                        "p.yml:1:1: \"target-uri\" is missing. Where it goes.",
                        "p.yml:1:7: This duration must be longer than zero.",
                        "p.yml:2:7: Unknown value \"by-nmae\". Did you mean \"by-name\"?",
                        "p.yml:3:1: Unknown key \"sizse\". Did you mean \"sizes\"?",
                        "p.yml:4:12: \"0\" is not a whole number from 1 to 2147483647.",
                        "p.yml:4:15: Expected a single value (integer), but found a list.",
                        "p.yml:5:12: \"maybe\" is not a boolean. Write true or false.",
                        "p.yml:5:19: \"a\" is given twice. Keep one.");
    }

    @Test
    void anAliasBesideItsNameIsARepeat() {
        assertThat(read("{to: a, target_uri: b}")).isEmpty();
        assertThat(problems.all()).map(Problem::message).containsExactly("\"target-uri\" is given twice. Keep one.");
    }

    @Test
    void aWarningStandsAtItsValueAndIsNoError() {
        read("{to: a}").orElseThrow().warn(TARGET, "Odd.");
        assertThat(problems.errorCount()).isZero();
        assertThat(new ProblemsException(problems.all())).hasMessage("p.yml:1:6: warning: Odd.");
    }

    @Test
    void aNameThatIsNearNoneGetsTheWholeChoice() {
        assertThat(Spelling.unknown("key", "colour", List.of("wait", "mode"))).endsWith("Use one of: wait, mode.");
    }

    private Optional<Arguments> read(String yaml) {
        return SPEC.read(
                Yaml.parse("p.yml", yaml.getBytes(UTF_8), problems).orElseThrow(), Reading.standalone(problems));
    }
}
