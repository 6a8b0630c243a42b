package dev.sluice.operations.tera;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.DataException;
import dev.sluice.operations.tera.syntax.TeraSyntaxException;
import dev.sluice.operations.value.Value;
import java.math.BigDecimal;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionTest extends TeraTestBase {

    @TestFactory
    Stream<DynamicTest> pathsReachIntoMapsAndLists() {
        return values("""
                loads.1.hold.deck ==> 1
                loads[2]['note'] ==> damp
                tides[key] ==> 6
                tides["a.b"] ==> 9
                ports[loads.0.hold.deck] ==> Brest
                größe ==> 5
                ship.pilot ==>
                ship ==> [object]
                [1, `}}`, [True, null],] ==> [1, }}, [true, ]]
                """);
    }

    @TestFactory
    Stream<DynamicTest> arithmeticKeepsIntegersAndPrintsFloatsShort() {
        return values("""
                2 + 3 * 4 - 1 ==> 13
                10 - 3 - 2 ==> 5
                ship.crew-1 ==> 11
                2 * -3 ==> -6
                9 / 3 ==> 3
                1 / 3 ==> 0.3333333333333333
                -7 % 4 ==> -3
                0.1 + 0.2 ==> 0.30000000000000004
                ship.draught * 2 ==> 7
                2.0 * 100000000000 * 1000000000000 ==> 200000000000000000000000
                1 / 10000000 ==> 0.0000001
                5 / 0 + 1 ==> NaN
                9007199254740993 / 1 ==> 9007199254740993
                -9223372036854775808 ==> -9223372036854775808
                """);
    }

    @TestFactory
    Stream<DynamicTest> decimalsStayExact() {
        return values("""
                price ==> 19.90
                price * 3 ==> 59.70
                price + 0.1 ==> 20.00
                price * 1.2 ==> 23.880
                price / 2 ==> 9.95
                price / 3 ==> 6.633333333333333
                price % 2 ==> 1.90
                price == 19.9 ==> true
                price ~ " €" ==> 19.90 €
                price / 4 | round(precision=2) ==> 4.98
                0 - price | abs ==> 19.90
                price | json_encode ==> 19.90
                """);
    }

    @TestFactory
    Stream<DynamicTest> aFilterTakesTheArithmeticAndTheConcatenationToItsLeft() {
        return values("""
                ship.draught + 0.2 | round ==> 4
                ports | length - 1 ==> 2
                ports | length * 2 + 1 ==> 9
                (ports | length) * 2 + 1 ==> 7
                key ~ "-" ~ 2.0 ~ ship.crew | upper ==> HIGH-212
                (1.5 * 2) ~ "" ==> 3.0
                """);
    }

    @TestFactory
    Stream<DynamicTest> logicBindsLooserThanComparison() {
        return values("""
                true or false and false ==> true
                (true or false) and false ==> false
                not 1 == 2 ==> true
                not absent and (absent.deeper or ship.crew) ==> true
                ship.docked or absent > 1 ==> true
                12 == 12.0 and ship.crew >= 12 and ship.draught < 4 ==> true
                [1, [2]] == [1.0, [2]] and loads.0.hold == loads.2.hold ==> true
                ship.crew == "12" or ship.crew != "12" ==> false
                ship.crew != null and ship.pilot == null ==> true
                "Oslo" in ports and "low" in tides and "da" in ship.name ==> true
                40.0 not in loads | map(attribute="tons") ==> false
                """);
    }

    @TestFactory
    Stream<DynamicTest> testsTellKindsAndShapes() {
        return values("""
                [ship.pilot is defined, absent.x is defined, absent is undefined] ==> [true, false, true]
                [ship.pilot is none, absent is none, ship.flag is not none] ==> [true, true, true]
                [key is string, key is number, price is number] ==> [true, false, true]
                [ports is iterable, tides is iterable, key is iterable, ports is object] ==> [true, true, false, false]
                [ship.crew is even, ship.draught is odd, (ports | length) is odd] ==> [true, true, true]
                [ship.crew is divisibleby(4), ship.crew is divisibleby(0)] ==> [true, false]
                [key is starting_with("hi"), key is not ending_with("gh")] ==> [true, false]
                [key is containing("ig"), ports is containing("Rome"), tides is containing(key)] ==> [true, false, true]
                [key is matching("(?i)^H\\w{3}$"), key is matching("^i")] ==> [true, false]
                """);
    }

    @TestFactory
    Stream<DynamicTest> aWrongValueIsNamed() {
        return failures(DataException.class, """
                ¶¶{{ ship.crwe }} ==> t, line 3: "ship.crwe" is not defined. ship has no key "crwe". Did you mean "crew"?
                {{ prots }} ==> "prots" is not defined. Did you mean "ports"?
                {{ ports[3] }} ==> ports is a list of length 3
                {{ ports[-1] }} ==> "ports.-1" is not defined
                {{ tides[absent] }} ==> "absent" is not defined
                {{ tides[ports] }} ==> An index needs a text or a number, but got a list
                {{ absent == 1 }} ==> "absent" is not defined
                {{ absent is odd }} ==> "absent" is not defined
                {{ absent | upper | default(value=1) }} ==> "absent" is not defined
                {% if false %}¶{% elif key > "a" %}{% endif %} ==> line 2: The operator > needs numbers
                {{ key + 1 }} ==> The operator + needs numbers, but got the text "high"
                {{ key ~ ship.pilot }} ==> The operator ~ needs texts or numbers, but got null
                {{ 1 % 0 }} ==> cannot divide by zero
                {{ 1 / 0 > 1 }} ==> cannot compare NaN
                {{ 9223372036854775807 + 1 }} ==> does not fit in 64 bits
                {{ 1 in key }} ==> needs a text to look for in a text
                {{ key is matching("(") }} ==> cannot read the pattern
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"false", "null", "ship.flag", "0", "0.0", "price * 0", "[]", "absent.x", "absent | length"})
    void whatIsEmptyOrUndefinedDoesNotHold(String text) {
        assertThat(TERA.expression("when", text).holds(VALUES)).isFalse();
        assertThat(TERA.expression("when", "not " + text).holds(VALUES)).isTrue();
    }

    @Test
    void comparingAnUndefinedNameFails() {
        assertThatThrownBy(() -> TERA.expression("when", "absent > 0").holds(VALUES))
                .isInstanceOf(DataException.class)
                .hasMessage("when, line 1: \"absent\" is not defined.");
    }

    @Test
    void anExpressionGivesATypedValue() {
        assertThat(TERA.expression("e", "price * 2").evaluate(VALUES)).isEqualTo(Value.of(new BigDecimal("39.80")));
    }

    @Test
    void aSyntaxErrorHasItsOffset() {
        assertThatThrownBy(() -> TERA.expression("when", "a > > b"))
                .isInstanceOfSatisfying(TeraSyntaxException.class, mistake -> {
                    assertThat(mistake.offset()).isEqualTo(4);
                    assertThat(mistake.reason()).isEqualTo("Expected a value, but found \">\".");
                });
    }

    @Test
    void pathsAreListedAsFarAsTheyAreWritten() {
        assertThat(TERA.expression("e", "a.b['c'][0] > d[e.f].g | round(precision=h) or a.b.c.0")
                        .paths())
                .containsExactly("a.b.c.0", "d", "e.f", "h");
    }
}
