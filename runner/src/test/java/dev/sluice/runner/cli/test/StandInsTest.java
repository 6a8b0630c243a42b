package dev.sluice.runner.cli.test;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.TestSite;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandInsTest extends TestedSite {
    @Test
    void realFilesAndTablesAreNeitherSeenNorChanged() {
        site.connection("inbox", "{uri: pipelines/inbox}").write("pipelines/inbox/real.csv", "id\n7\n");
        site.sql("create table orders as select 8 as id");

        passes(LOAD, """
                - name: one
                  given: {files: {a.csv@inbox: "id\\n1\\n"}}
                  expect: {tables: {orders@db: "id\\n1\\n"}}
                - name: the next starts empty
                  expect: {tables: {orders@db: {exists: false}}}
                """);

        assertThat(site.files("pipelines/inbox")).containsExactly("real.csv");
        assertThat(site.sql("select id from orders")).containsExactly("8");
        assertThat(site.files("home")).isEmpty();
        assertThat(site.path("tmp")).isEmptyDirectory();
    }

    @Test
    void noPathLeadsToARealFile() {
        site.variable("HOME", site.path("user").toString());
        site.write("pipelines/own.csv", "id\n1\n");
        site.write("out/real.csv", "id\n2\n");
        String out = site.path("out").toString();
        List<String> targets = List.of(
                "a.csv@md",
                "a.csv@cd",
                "a.csv@home",
                "a.csv@tmp",
                "a.csv@data-home",
                "../out/b.csv@md",
                out + "/c.csv@md",
                out + "/d.csv@inbox",
                "../".repeat(40) + out + "/e.csv@out");
        String copies = targets.stream()
                .map("  - {operation: copy, arguments: {target-data-uri: '%s', output-type: inputs}}\n"::formatted)
                .collect(joining());
        String pipeline = """
                steps:
                  - operation: select
                    arguments: {data-selectors: [own.csv, '%s/real.csv', '%s/r*.csv'], on-success: drop}
                """.formatted(out, out) + copies;
        String cases = """
                - name: everywhere
                  expect:
                    files: {own.csv: {exists: false}, b.csv@out: &row "id\\n1", c.csv@out: *row, d.csv@out: *row, e.csv@out: *row}
                """;
        List<String> before = site.files("");

        passes(pipeline, cases);

        assertThat(site.files(""))
                .containsAll(before)
                .filteredOn(file -> !before.contains(file))
                .containsExactly("pipelines/p.test.yml", "pipelines/p.yml");
    }

    @Test
    void aDatabaseServerIsReplacedAndGivenSqlMakesItsKeys() throws IOException {
        try (ServerSocketChannel server = listen()) {
            site.connection("db", "{uri: 'jdbc:postgresql://" + addressOf(server) + "/dw'}");
            site.setting("journal", "db");

            passes(LOAD.replace("transfer", "upsert").replace("orders@db", "sales.orders@db"), """
                    - name: merged
                      given:
                        sql: {db: "create schema sales; create table sales.orders (id int primary key, n numeric(8,2))"}
                        tables: {sales.orders@db: "id,n\\n1,1\\n2,2\\n"}
                        files: {a.csv@inbox: "id,n\\n2,2.5\\n"}
                      expect: {tables: {sales.orders@db: "id,n\\n1,1\\n2,2.5\\n"}}
                    """);

            assertThat(server.accept()).isNull();
        }
    }

    @Test
    void aRemoteFolderIsAScratchOne() throws IOException {
        try (ServerSocketChannel server = listen()) {
            site.connection("inbox", "{uri: 'sftp://" + addressOf(server) + "/in', user: ada, password: unused-word}");

            passes(LOAD, """
                    - name: taken
                      given: {files: {a.csv@inbox: "id\\n1\\n"}}
                      expect: {tables: {orders@db: {count: 1}}, files: {a.csv@inbox: {exists: false}}}
                    """);

            assertThat(server.accept()).isNull();
        }
    }

    @Test
    void aBucketIsAScratchFolder() throws IOException {
        try (ServerSocketChannel server = listen()) {
            site.connection(
                    "inbox",
                    "{uri: 's3://drop/in', endpoint: 'http://" + addressOf(server)
                            + "', region: us-east-1, access-key: unused-id, secret-key: unused-word}");

            passes(LOAD + "  - {operation: copy, arguments: {target-data-uri: done/all.json@inbox}}", """
                    - name: taken and written
                      given: {files: {a.csv@inbox: "id\\n1\\n"}}
                      expect: {tables: {done/all.json@inbox: "id\\n1"}, files: {a.csv@inbox: {exists: false}}}
                    """);

            assertThat(server.accept()).isNull();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            jdbc:h2:real | call csvwrite('OUT/a', 'select * from a') | Admin rights
            jdbc:h2:real | select file_write('x', 'OUT/a') | Admin rights
            jdbc:h2:real | create linked table b('', 'jdbc:h2:OUT/a', '', '', 'b') | Admin rights
            jdbc:sqlite:real | attach 'OUT/a' as other | too many attached
            jdbc:sqlite:real | vacuum into 'OUT/a' | too many attached
            """)
    void sqlOpensNoOtherFile(String uri, String sql, String refusal) {
        site.connection("db", "{uri: '" + uri + "'}");
        site.write("pipelines/export.sql", sql.replace("OUT", site.path("out").toString()));

        passes(
                "steps: [{operation: select, arguments: {data-selector: (export.sql@md)@db}}, {operation: execute}]",
                "- {name: refused, given: {tables: {a@db: \"id\\n1\"}}, expect: {failure: " + refusal + "}}");

        assertThat(site.files("out")).isEmpty();
    }

    @Test
    void topicsAreReadToTheirEndAndWrittenWithNoBroker() throws IOException {
        try (ServerSocketChannel server = listen()) {
            site.connection("bus", "{uri: 'kafka://" + addressOf(server) + "'}");

            passes("""
                    arguments: {on-error-action: park}
                    steps:
                      - operation: select
                        arguments: {data-selector: orders@bus, processing-type: stream, group-id: loaders}
                      - {operation: insert, arguments: {target-data-uri: orders@db, output-type: inputs}}
                      - {operation: transfer, arguments: {target-data-uri: copies@bus, key-column: id}}
                    """, """
                    - name: records
                      given: {tables: {orders@bus: &rows "id,n\\n1,9.50\\n2,3"}}
                      expect: {tables: {orders@db: *rows, copies@bus: *rows}}
                    - name: one message does not parse
                      given:
                        files:
                          orders@bus: |
                            {"id": 1}
                            {"id":
                            {"id": 3}
                      expect: {parked: orders-0-1.json, tables: {orders@db: "id\\n1\\n3"}}
                    """);

            assertThat(server.accept()).isNull();
        }
    }

    @Test
    void duckDbKeepsItsSqlAndOpensNoOtherFile() {
        site.connection("db", "{uri: 'jdbc:duckdb:real.duckdb'}");
        site.write("pipelines/export.sql", "copy (from a) to '" + site.path("out/a.csv") + "'");

        passes(
                "steps: [{operation: select, arguments: {data-selector: (export.sql@md)@db}}, {operation: execute}]",
                """
                - name: refused
                  given: {tables: {a@db: "id\\n1\\n"}}
                  expect: {failure: disabled by configuration, tables: {a@db: "id\\n1\\n"}}
                """);

        assertThat(site.files("")).doesNotContain("real.duckdb", "out/a.csv");
    }

    @Test
    void mailsAreKeptAndNoAlertIsPosted() throws IOException {
        try (ServerSocketChannel server = listen()) {
            site.connection("smtp", "{uri: 'smtp://" + addressOf(server) + "', from: shop@example.org}");
            site.setting("alerts", "[{url: 'http://" + addressOf(server) + "/'}]");

            TestSite.Result result = test("""
                    steps:
                      - {operation: select, arguments: {data-selector: "*@inbox"}}
                      - {operation: sendmail, arguments: {to: ada@example.org, subject: Orders, txt: Attached.}}
                      - {operation: notify, arguments: {message: Sent}}
                    """, """
                    - name: right
                      given: &file {files: {a.csv@inbox: x}}
                      expect: {mails: {to: ada@example.org, subject: Orders, contains: Attached, attachments: a.csv}}
                    - name: wrong
                      given: *file
                      expect: {mails: {to: bo@example.org, subject: Order, contains: Hello, attachments: []}}
                    - {name: none, given: *file, expect: {mails: []}}
                    - {name: twice, given: *file, expect: {mails: {attachments: [a.csv, a.csv]}}}
                    """);

            assertThat(result.out())
                    .contains(
                            "Mail 1 is to [ada@example.org], not [bo@example.org].",
                            "Mail 1 has the subject \"Orders\", not \"Order\".",
                            "Mail 1 has the attachments [a.csv], not [].",
                            "Mail 1 does not contain \"Hello\".",
                            "The number of mails is 1, not 0.",
                            "1 passed, 3 failed");
            assertThat(server.accept()).isNull();
        }
    }

    @Test
    void webServersGiveTheGivenAnswersAndKeepWhatIsSent() throws IOException {
        try (ServerSocketChannel server = listen()) {
            String root = "http://" + addressOf(server);
            site.connection("api", "{uri: '" + root + "/v2'}");
            site.write("pipelines/search.http", "POST /search\n\nopen");

            TestSite.Result result = test("""
                    steps:
                      - operation: select
                        arguments: {data-selectors: ["orders?page=1@api", ROOT/more.csv, (search.http@md)@api]}
                      - {operation: insert, arguments: {target-data-uri: orders@db}}
                      - {operation: copy, arguments: {target-data-uri: imports@api}}
                    """.replace("ROOT", root), """
                    - name: right
                      given: &answers
                        files: {"orders?page=1@api": '[{"id": 1}]', "ROOT/more.csv": "id\\n2", search@api: "id\\n3"}
                      expect:
                        tables: {orders@db: "id\\n1\\n2\\n3"}
                        requests: [{to: search@api, contains: open}, {to: imports@api, method: post, contains: "id\\n"}]
                    - name: wrong
                      given: *answers
                      expect: {requests: [{to: search@api, contains: shut}, {to: imports@api, method: PUT}]}
                    - {name: unanswered, expect: {failure: The test has no answer to GET}}
                    """.replace("ROOT", root));

            assertThat(result.out())
                    .contains(
                            "Request 1 does not contain \"shut\".",
                            "Request 2 is POST " + root + "/v2/imports, not PUT",
                            "2 passed, 1 failed");
            assertThat(server.accept()).isNull();
        }
    }

    @Test
    void aCommandRunsOnlyWhereItsCaseAllowsAndWithinTheTimeLimit() {
        site.write("pipelines/mark.sh", "#!/bin/sh\ntouch marked\n");

        TestSite.Result result = test(
                "steps: [{operation: select, arguments: {data-selector: (mark.sh@md)@out}}, {operation: execute}]",
                """
                - {name: refused, expect: {}}
                - {name: allowed, allow-commands: true, expect: {files: {marked@out: ""}}}
                - name: endless
                  allow-commands: true
                  time-limit: 200ms
                  given: {files: {mark.sh: "#!/bin/sh\\nsleep 50\\n"}}
                  expect: {}
                """);

        assertThat(result.out())
                .containsSubsequence(
                        "only when its case has allow-commands: true",
                        "ok    p.test.yml: allowed",
                        "still at work after 200ms");
        assertThat(site.files("out")).isEmpty();
    }

    private static ServerSocketChannel listen() throws IOException {
        ServerSocketChannel server = ServerSocketChannel.open();
        server.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0))
                .configureBlocking(false);
        return server;
    }

    private static String addressOf(ServerSocketChannel server) {
        return "127.0.0.1:" + server.socket().getLocalPort();
    }
}
