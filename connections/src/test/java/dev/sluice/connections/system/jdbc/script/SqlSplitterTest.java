package dev.sluice.connections.system.jdbc.script;

import static dev.sluice.connections.system.jdbc.script.SqlSyntax.BACKSLASH_ESCAPES;
import static dev.sluice.connections.system.jdbc.script.SqlSyntax.BACKTICK_NAMES;
import static dev.sluice.connections.system.jdbc.script.SqlSyntax.BRACKET_NAMES;
import static dev.sluice.connections.system.jdbc.script.SqlSyntax.DOLLAR_QUOTES;
import static dev.sluice.connections.system.jdbc.script.SqlSyntax.ESCAPE_STRINGS;
import static dev.sluice.connections.system.jdbc.script.SqlSyntax.HASH_COMMENTS;
import static dev.sluice.connections.system.jdbc.script.SqlSyntax.NESTED_COMMENTS;
import static dev.sluice.connections.system.jdbc.script.SqlSyntax.QUESTION_MARK_OPERATORS;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.Limits;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SqlSplitterTest {
    private static final Set<SqlSyntax> STANDARD = Set.of();
    private static final Set<SqlSyntax> POSTGRES =
            Set.of(ESCAPE_STRINGS, DOLLAR_QUOTES, NESTED_COMMENTS, QUESTION_MARK_OPERATORS);
    private static final Set<SqlSyntax> MARIADB = Set.of(BACKSLASH_ESCAPES, BACKTICK_NAMES, HASH_COMMENTS);

    @Test
    void commentsAndEmptyStatementsAreLeftOutAndLinesCounted() {
        List<SqlStatement> found =
                split("\uFEFF-- a; b\r\n;; select 1 /* ; */ + 2 -- c;\r\n;\n\n/* d */ select 3", STANDARD);

        assertThat(found).extracting(SqlStatement::text).containsExactly("select 1 /* ; */ + 2", "select 3");
        assertThat(found).extracting(each -> each.place().number()).containsExactly(2L, 5L);
    }

    @Test
    void quotesEndAsEachDatabaseHasIt() {
        staysWhole(STANDARD, "select 'a;''b', \"c;\"\"d\", 'e\\'");
        staysWhole(POSTGRES, "select e'a\\';', date'\\', $$;'$$, $x$ $$; $x$, a$b$, $1 /* /* ; */ ; */ + 1");
        staysWhole(MARIADB, "select 'a\\';', \"b\\\";\", `c;``d`, 1--1 # ;\n + 2", "/*!40101 set a = 1 */");
        staysWhole(Set.of(BRACKET_NAMES), "select [a;'b]");
    }

    @Test
    void aTransactionIsNoBody() {
        staysWhole(STANDARD, "begin", "select 1", "end", "BEGIN IMMEDIATE TRANSACTION", "commit");
        staysWhole(POSTGRES, "begin isolation level serializable", "create table t (begin int, event int)");
    }

    @Test
    void aTriggerKeepsItsBody() {
        staysWhole(STANDARD, """
                create trigger t after update of begin on a when case when 1 then 1 end begin
                  update b set end = case when new.end then 1 else case x when 1 then 2 end end, begin = 1;
                  select raise(abort, 'end;');
                end""");
    }

    @Test
    void aRoutineKeepsItsControlStatements() {
        staysWhole(
                MARIADB,
                """
                create definer = a@b procedure p(in n int) outer_block: begin
                  declare exit handler for sqlexception begin rollback; end;
                  drop table if exists x;
                  if n > 0 then set n = if(n, 1, 2); elseif n < 0 then begin end; else select 1; end if;
                  case n when 1 then select case when n then if(1, 2, 3) end; else select 2; end case;
                  again: loop leave again; end loop again;
                  while n > 0 do set n = n - 1; end while;
                  repeat set n = n + 1; until n > 3 end repeat;
                  select 1 from t for update;
                end outer_block""",
                "create trigger t before insert on a for each row if new.n < 0 then set new.n = 0; end if",
                "create function f() returns int return if(1, 2, 3)",
                "begin not atomic select 1; end");
        staysWhole(
                POSTGRES,
                "create function f() returns int begin atomic select 1; select 2; end",
                "create trigger t before insert on a for each row execute function f()",
                "create rule r as on insert to a do (select 1; select 2)");
    }

    @Test
    void aDelimiterLineChangesWhatEndsAStatement() {
        String script = "DELIMITER $$\ncreate procedure p() begin select '$$'; end$$\ndelimiter ;\nselect 1; select 2";

        assertThat(split(script, MARIADB))
                .extracting(SqlStatement::text)
                .containsExactly("create procedure p() begin select '$$'; end", "select 1", "select 2");
    }

    @Test
    void whatIsNeverClosedIsNamedByItsLine() {
        assertThatThrownBy(() -> split("select 1;\nselect 'a;\n\n", STANDARD))
                .isInstanceOf(DataException.class)
                .hasMessage("a.sql, line 2: the quote that opens here is never closed.");
    }

    @Test
    void onlyAQuestionMarkThatIsAnOperatorIsDoubled() {
        assertThat(split("select j ? 'a?' /* ? */, j ?| b", POSTGRES).get(0).toPrepare(POSTGRES))
                .isEqualTo("select j ?? 'a?' /* ? */, j ??| b");
    }

    @Test
    void aQueryThatWritesIsNotTakenForOneThatReads() {
        String script = "(select 'insert'); with a as (delete from t returning *) select * from a; select 1 into t";

        assertThat(split(script, POSTGRES))
                .extracting(SqlStatement::role)
                .containsExactly(SqlStatement.Role.QUERY, SqlStatement.Role.DATA_CHANGE, SqlStatement.Role.OTHER);
    }

    @Test
    void aLongScriptSplitsAcrossItsBuffers() {
        assertThat(split("select $a$;$a$, ';' /* ; */ x;\n".repeat(20_000), POSTGRES))
                .extracting(SqlStatement::text)
                .hasSize(20_000)
                .containsOnly("select $a$;$a$, ';' /* ; */ x");
    }

    private static void staysWhole(Set<SqlSyntax> syntax, String... statements) {
        List<String> expected =
                Stream.concat(Stream.of(statements), Stream.of("select 0")).toList();
        assertThat(split(String.join(";\n", expected), syntax))
                .extracting(SqlStatement::text)
                .isEqualTo(expected);
    }

    private static List<SqlStatement> split(String script, Set<SqlSyntax> syntax) {
        List<SqlStatement> statements = new ArrayList<>();
        Format.Source source = new Format.Source(
                "a.sql", () -> new ByteArrayInputStream(script.getBytes(UTF_8)), Arguments.none(), Limits.DEFAULT);
        SqlSplitter.split(source, syntax, statements::add);
        return statements;
    }
}
