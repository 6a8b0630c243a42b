package dev.sluice.runner.cli.test;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.manifest.ManifestReader;
import dev.sluice.runner.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class TestCommandTest extends TestedSite {
    @Test
    void theExampleOfTheManualPasses() throws IOException {
        String page = Files.readString(Path.of("../docs/testing.md"));
        site.write("pipelines/samples/broken.csv", "id,amount\n1,2,3\n");

        passes(LOAD, page.substring(page.indexOf("    - name:"), page.indexOf("```\n")));
    }

    @Test
    void rowsAreComparedByValueInAnyOrderAndByTheColumnsWritten() {
        passes(LOAD, """
                - name: typed
                  given:
                    files:
                      a.csv@inbox: "Order ID,amount,note,other\\n1,9.50,,x\\n2,3,\\"\\",y\\n"
                  expect:
                    tables:
                      orders@db: "note,amount,Order ID\\n\\"\\",3.0,2\\n,9.5,1\\n"
                """);
    }

    @Test
    void aFailureShowsEachDifferenceAtItsLine() {
        TestSite.Result result = test(LOAD, """
                - name: wrong
                  given:
                    files:
                      a.csv@inbox: "id,n\\n1,5\\n2,6\\n2,6\\n"
                      b.csv@inbox: "id,n\\n1,5,6\\n"
                      note.txt@out: "one\\ntwo\\nthree\\n"
                  expect:
                    parked: [c.csv]
                    notified: [hello]
                    tables:
                      orders@db: "id,n\\n1,seven\\n2,6\\n"
                      ORDERS@db: {count: 1}
                      Orders@db: "idd\\n1\\n"
                      order@db: {count: 0}
                    files:
                      note.txt@out: "one\\n2\\nthree\\n"
                      "*.txt@out": {contains: four}
                      "n*@out": {exists: false}
                - name: right
                  expect: {parked: []}
                """);

        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.out().replaceFirst(", and the header has 2.*", "")).isEqualTo("""
                FAIL  p.test.yml: wrong
                      p.test.yml:11:14: What was parked differs (- expected, + found):
                        - c.csv
                        + b.csv: b.csv, line 2: The row has 3 fields
                      p.test.yml:12:16: The notifications differ (- expected, + found):
                        - hello
                      p.test.yml:14:8: orders@db has other rows: 1 missing (-), 2 not expected (+).
                          id  n
                          --  -----
                        -  1  seven
                        +  1  5
                        +  2  6
                      p.test.yml:15:8: ORDERS@db has 3 rows, not 1.
                      p.test.yml:16:8: Orders@db cannot be compared. Unknown column "idd". Did you mean "id"?
                      p.test.yml:17:8: order@db does not exist. db holds:
                        orders
                      p.test.yml:19:8: note.txt@out differs from line 2 on (- expected, + found):
                        - 2
                        + two
                      p.test.yml:20:8: note.txt@out does not contain "four". It holds:
                        one
                        two
                        three
                      p.test.yml:21:8: note.txt@out exists, and should not.
                ok    p.test.yml: right
                1 passed, 1 failed
                """);
    }

    @Test
    void aRunMustFailExactlyWhenThatIsExpected() {
        TestSite.Result result = test(LOAD.replace("park", "stop"), """
                - name: expected
                  given: &broken {files: {b.csv@inbox: "id,n\\n1,5,6\\n"}}
                  expect: {failure: line 2, files: {b.csv@inbox: {exists: true}}}
                - {name: unexpected, given: *broken, expect: {}}
                - {name: another, given: *broken, expect: {failure: line 9}}
                - {name: none, expect: {failure: line 2}}
                """);

        assertThat(result.out())
                .containsSubsequence(
                        "ok    p.test.yml: expected",
                        "The run failed:",
                        "The run's error does not contain \"line 9\"",
                        "should fail with \"line 2\", and did not fail",
                        "1 passed, 3 failed");
    }

    @Test
    void discardsAndRejectedRowsAreNamed() {
        passes(LOAD.replace("park", "discard").replace("orders@db", "orders@db, max-rejected-records: 1"), """
                - name: some
                  given:
                    files:
                      a.csv@inbox: "id,n\\n1,5\\n1,5,6\\n"
                      b.csv@inbox: "id,n\\n1,5,6\\n1,5,6\\n"
                  expect: {parked: a.rejected.csv, discarded: b.csv, tables: {orders@db: {count: 1}}}
                """);
    }

    @Test
    void noIntervalIsWaitedFor() {
        passes("""
                arguments: {poll-interval: 1h, push-interval: 40m, window-interval: 1h}
                steps:
                  - operation: select
                    arguments: {data-selector: "*.csv@inbox", processing-type: stream, stable-for: 1h}
                  - operation: notify
                    arguments: {message: "{{ window.size }} files", processing-type: batch}
                """, """
                - name: windows
                  given: {files: {a.csv@inbox: "", b.csv@inbox: "", c.csv@inbox: ""}}
                  expect: {notified: [2 files, 1 files]}
                """);
    }

    @Test
    void aTableIsFollowedToItsEndAndOneWithNoCursorIsTakenOnce() {
        String copy = """
                steps:
                  - operation: select
                    arguments: {data-selector: a@db, processing-type: stream%s}
                  - operation: insert
                    arguments: {target-data-uri: b@db}
                """;
        String cases = """
                - name: all
                  given: {tables: {a@db: "id\\n1\\n2\\n3\\n"}}
                  expect: {tables: {b@db: "id\\n1\\n2\\n3\\n"}}
                """;

        passes(copy.formatted(""), cases);
        passes(copy.formatted(", cursor-columns: id, cursor-batch-size: 2, cursor-delay: 1h"), cases);
    }

    @Test
    void aPromptGetsTheGivenAnswer() {
        passes("""
                arguments: {schedule: 0 0 1 1 *}
                steps:
                  - {name: who, operation: prompt, arguments: {message: Who?}}
                  - {operation: notify, arguments: {message: "Hello {{ who.answer }}"}}
                """, "- {name: asked, given: {answers: {who: Ada}}, expect: {notified: Hello Ada}}");
    }

    @Test
    void mistakesInATestComeAtOnceWithTheNearestName() {
        TestSite.Result result = test(LOAD, """
                - name: typos
                  given:
                    files:
                      a.csv@inbx: x
                      b.csv@inbox: {from: nowhere.csv}
                  expect: {parkd: []}
                """);

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.out())
                .contains(
                        "p.test.yml:7:8: Unknown connection \"inbx\". Did you mean \"inbox\"?",
                        "p.test.yml:8:28: There is no file nowhere.csv.",
                        "p.test.yml:9:13: Unknown key \"parkd\". Did you mean \"parked\"?")
                .endsWith("0 passed, 1 failed\n");
        assertThat(site.sluice("check").err()).contains("parkd", "1 pipeline and 1 test file: 1 cannot run.");
    }

    @Test
    void anExpectationThatWasLeftBlankDoesNotPass() {
        TestSite.Result result = test(LOAD, """
                - name: blanks
                  given: {files: {a.csv@inbox: "id\\n1\\n"}}
                  expect:
                    failure:
                    mails: [{subject: }]
                    tables:
                      orders@db:
                      "ord*@db": {count: }
                """);

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.out())
                .contains(
                        "p.test.yml:7:6: \"failure\" has no value",
                        "\"subject\" has no value",
                        "\"orders@db\" has no value",
                        "\"count\" has no value");
    }

    @Test
    void secretsNeedNotBeSet() {
        site.setting("token", "'${file:absent}'")
                .setting("alerts", "[{url: '${ALERT_URL}'}]")
                .connection("db", "{uri: 'jdbc:postgresql://${HOST}:${PORT}/dw', user: '${LOGIN}', password: '${PW}'}")
                .connection("inbox", "{uri: 'sftp://in:${PW}@${HOST}:${PORT}/in', private-key: '${file:absent}'}")
                .connection("smtp", "{uri: 'smtp://${HOST}:${PORT}', user: shop, password: '${PW}'}")
                .connection("api", "{uri: 'https://${HOST}/v2', headers: {X-Key: '${KEY}'}}");

        passes(LOAD, """
                - name: loaded
                  given: {files: {a.csv@inbox: "id\\n1\\n"}}
                  expect: {tables: {orders@db: {count: 1}}}
                """);

        assertThat(site.sluice("schema").exitCode()).isZero();
        assertThat(site.sluice("check").err()).contains("PW is not set");
    }

    @Test
    void whatDecidesTheResultMustBeSet() {
        site.setting("values", "{site: '${SITE}'}").connection("db", "{uri: '${DATABASE_URL}'}");

        TestSite.Result result = test(LOAD, "- {name: a, expect: {}}");

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains("SITE is not set", "DATABASE_URL is not set");
    }

    @Test
    void theReportShowsNoSecret() {
        site.variable("PW", "Zebra-crossing").setting("token", "'${PW}'");

        TestSite.Result result = test(LOAD, "- {name: a, expect: {failure: Zebra-crossing}}");

        assertThat(result.out()).contains("should fail with").doesNotContain("Zebra");
        assertThat(result.err()).isEmpty();
    }

    @Test
    void whatCannotBeGivenIsAMistakeOfTheTest() {
        assertThat(test(LOAD, "- {name: a, given: {files: {a@db: x}}, expect: {}}")
                        .out())
                .contains("p.test.yml:4:30: The connection db holds tables.");
        assertThat(test(LOAD, "- {name: a, given: {sql: {db: crate table}}, expect: {}}")
                        .out())
                .contains("p.test.yml:4:28: This cannot be given.", "crate");
    }

    @Test
    void anInvalidPipelineIsReportedAtItsOwnLine() {
        TestSite.Result result = test("steps: [{operation: selct}]", "- {name: a, expect: {}}");

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.out()).contains("      p.yml:3:23: ", "Did you mean \"select\"?");
    }

    @Test
    void aTestInASubfolderFindsItsPipelineAbove() {
        site.deploy("p", LOAD);
        String test = "kind: test\nspec: {cases: [{name: a, expect: {}}]}";
        site.write("pipelines/tests/p.test.yaml", test);
        site.write("pipelines/tests/q.test.yml", test);

        assertThat(site.sluice("test").out()).contains("There is no q.yml beside this test", "1 passed, 1 failed");
    }

    @Test
    void findingNoTestIsNoSuccess() {
        TestSite.Result result = site.sluice("test");

        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).startsWith("No tests were found in ");
        assertThat(result.out()).isEqualTo("0 passed, 0 failed\n");
        assertThat(site.sluice("test", "nowhere").err()).contains("There is no file or folder");
    }

    @Test
    void aTestIsNoPipelineEvenWhenItsYamlIsBrokenUnlessItSaysSo() {
        ManifestReader reader = site.site().manifests();

        assertThat(reader.read(site.write("a.test.yml", "kind: [")).otherKind()).isTrue();
        assertThat(reader.read(site.deploy("smoke.test", LOAD)).pipeline()).isPresent();
    }
}
