package dev.sluice.operations.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.system.jdbc.script.SqlSyntax;
import dev.sluice.connections.testing.TestMariaDb;
import dev.sluice.operations.sql.text.QueryTemplate;
import dev.sluice.operations.tera.Tera;
import dev.sluice.operations.testing.Bench;
import dev.sluice.operations.testing.StepRun;
import dev.sluice.operations.value.ListValue;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Value;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValuesInQueriesTest extends SqlTestBase {
    private static final List<String> AWKWARD =
            List.of("O'Neil", "\\' or 1=1 --", "a\\", "$$ $t$ $", "*/ 1, /*", "\n, 2", "\"`]", "{{ 1 }}", "?;", "");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            duckdb | select {{ v }}, '{{ v }}' /* {{ v }} /* ' */ */, E'{{ v }}', $${{ v }}$$, $t${{ v }}$t$ -- {{ v }}
            postgres | select {{ v }}, '{{ v }}' /* {{ v }} /* ' */ */, e'{{ v }}', $${{ v }}$$, $t${{ v }}$t$ -- {{ v }}
            mariadb | select {{ v }}, '{{ v }}' as `it's`, "{{ v }}" /* {{ v }} */ # {{ v }}
            h2 | select {{ v }}, '{{ v }}', $${{ v }}$$ // {{ v }}
            sqlite | select {{ v }}, '{{ v }}' as [it's] /* {{ v }} */
            """)
    void aTextStaysAValueWhereverItStands(String database, String query) {
        StepRun step = step(query, connect(database));

        for (String text : AWKWARD) {
            bench.give("v", Value.of(text));
            Resource result = step.process().get(0).resource();
            assertThat(Bench.rows(result))
                    .containsExactly(
                            String.join("|", Collections.nCopies(result.schema().size(), text)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"duckdb", "postgres", "mariadb", "h2", "sqlite"})
    void numbersListsAndNamesAreWrittenAsSuch(String database) {
        bench.give("n", Value.of(-5))
                .give("nothing", Value.NULL)
                .give("none_", new ListValue(List.of()))
                .give("some", new ListValue(List.of(Value.of("a'"), Value.of("b"))))
                .give("name", Value.of("a \"b\" `c`"))
                .give("sum", Value.of("1 + 1"));
        String query = """
                select 1-{{ n }} as {{ name | identifier }}, {{ sum | safe }} as "{{ name }}{{ n }}", 3 as n{{ 2026 }}
                where {{ nothing }} is null and {{ true }} and 'b' in ({{ some }})
                  and 1 not in ({{ none_ }}) and not (1 in ( {{ none_ }} ))""";

        Resource result = step(query, connect(database)).process().get(0).resource();

        assertThat(Bench.rows(result)).containsExactly("6|2|3");
        assertThat(result.schema().names()).containsExactly("a \"b\" `c`", "a \"b\" `c`-5", "n2026");
    }

    @Test
    void whereBackslashesEscapeTheyAreDoubled() {
        Set<SqlSyntax> mariaDb = Set.of(SqlSyntax.BACKSLASH_ESCAPES, SqlSyntax.BACKTICK_NAMES, SqlSyntax.HASH_COMMENTS);

        assertThat(render("{{ v }}, '\\'{{ v }}', \"{{ v }}\", `{{ v }}`, {{ v | identifier }} # {{ v }}", mariaDb))
                .isEqualTo("'\\\\''', '\\'\\\\''', \"\\\\'\", `\\'`, `\\'` # _");
        assertThatThrownBy(() -> render("'\\{{ v }}'", mariaDb)).hasMessageContaining("A backslash stands just before");
    }

    @Test
    void aValueDoesNotJoinWhatStandsBeforeIt() {
        Set<SqlSyntax> syntax = Set.of(SqlSyntax.ESCAPE_STRINGS);

        assertThat(render("E{{ v }}", syntax)).startsWith("E '");
        assertThat(render("E'a'\n{{ v }}", syntax)).startsWith("E'a'\n('\\''')");
        assertThat(render("E'a'\n'{{ v }}'", syntax)).isEqualTo("E'a'\n'\\\\'''");
        assertThat(render("'{{ v | identifier }}'", syntax)).isEqualTo("'\\'''");
    }

    @Test
    void badSqlFromAValueIsNotThePipelinesFault() {
        bench.give("v", Value.of("1; select 2"));

        assertThatThrownBy(() -> rows("select {{ v | safe }}")).isInstanceOf(DataException.class);
        assertThatThrownBy(() -> rows("selec {{ v }}")).isInstanceOf(InvalidException.class);
    }

    private String render(String query, Set<SqlSyntax> syntax) {
        return new QueryTemplate("query", query, syntax, new Tera(bench.clock()))
                .render(MapValue.of(Map.of("v", Value.of("\\'"))), new Cancellation())
                .sql();
    }

    private String connect(String database) {
        switch (database) {
            case "postgres" -> bench.postgres("db");
            case "mariadb" -> bench.connect("db", TestMariaDb.freshDatabase());
            case "h2" -> bench.h2("db");
            case "sqlite" -> bench.sqlite("db");
            default -> {
                return "";
            }
        }
        return ", connection: db";
    }
}
