package dev.sluice.runner.flow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.EngineFixture;
import dev.sluice.runner.testing.TestCertificates;
import dev.sluice.runner.testing.TestMail;
import dev.sluice.runner.testing.TestSite;
import jakarta.mail.BodyPart;
import jakarta.mail.Multipart;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SendmailTest extends EngineFixture {
    private static final String THREE = "to,name\nada@example.org,Ada\nbo@example.org,Bo\ncy@example.org,Cy\n";
    private static final String BY_RECORD = "granularity: record, txt: Hello";

    private final TestMail mail = new TestMail();

    @BeforeEach
    void declareTheServer() {
        connect("smtp://127.0.0.1", "");
    }

    @AfterEach
    void stopTheServer() throws IOException {
        mail.close();
    }

    @Test
    void oneMailHasTheTextsAsItsBodiesAndTheRestAttached() throws Exception {
        byte[] picture = {0, -1, '\n', '.', '\r'};
        site.write("inbox/a.html", "<p>Grüße</p>");
        site.write("inbox/a.txt", "Grüße");
        site.write("inbox/größe.png", picture);
        site.sql("create table people as select 1 as id, 'Zoë' as name");

        succeeds(runOn(
                "['*@inbox', people@db]",
                "",
                "to: '\"Lovelace, Adá\" <ada@example.org>', cc: [bo@example.org],"
                        + " bcc: 'cy@example.org, ada@example.org', subject: 'Größe ${pipeline_name}', txt: First"));

        MimeMessage got = mail.mailsTo("cy@example.org").get(0);
        assertThat(mail.received()).isEqualTo(3);
        assertThat(got.getSubject()).isEqualTo("Größe job");
        assertThat(((InternetAddress) got.getAllRecipients()[0]).getPersonal()).isEqualTo("Lovelace, Adá");
        assertThat(Collections.list(got.getAllHeaderLines())).noneMatch(line -> line.contains("cy@"));
        Multipart parts = (Multipart) got.getContent();
        Multipart bodies = (Multipart) parts.getBodyPart(0).getContent();
        assertThat(bodies.getContentType()).startsWith("multipart/alternative");
        assertThat(textOf(bodies.getBodyPart(0))).isEqualToNormalizingNewlines("First\nGrüße");
        assertThat(textOf(bodies.getBodyPart(1))).isEqualTo("<p>Grüße</p>");
        assertThat(parts.getBodyPart(1).getFileName()).isEqualTo("größe.png");
        assertThat(parts.getBodyPart(1).getInputStream()).hasBinaryContent(picture);
        assertThat(parts.getBodyPart(2).getFileName()).isEqualTo("people.csv");
        assertThat(textOf(parts.getBodyPart(2))).isEqualTo("id,name\n1,Zoë\n");
    }

    @Test
    void documentsInMemoryAreTheBody() throws Exception {
        site.write("inbox/a.csv", GOOD);
        site.write("job.yml", TestSite.manifest("""
        steps:
          - {operation: select, arguments: {data-selector: a.csv@inbox}}
          - {operation: template, arguments: {template-inline: {media-type: html, content: "<p>${name}</p>"}}}
          - {operation: sendmail, arguments: {to: ada@example.org, when: window.size > 0}}
        """));

        succeeds(site.sluice("run", "job.yml"));

        MimeMessage got = mail.mailsTo("ada@example.org").get(0);
        assertThat(got.getContentType()).startsWith("text/html");
        assertThat(got.getContent()).isEqualTo("<p>Ada</p><p>Bo</p>");
    }

    @Test
    void noEmptyMailFollowsARefusedOne() {
        site.write("inbox/a.csv", GOOD);
        mail.answerOnce("DATA", "552 Too large");

        run("on-error-action: park", "to: ada@example.org");

        assertThat(parkedNames()).containsExactly("a.csv");
        assertThat(mail.received()).isZero();
    }

    @Test
    void aVariableOfTheInputGivesEachItsOwnMail() throws Exception {
        site.write("inbox/a.csv", GOOD);
        site.write("inbox/b.csv", OTHER);

        succeeds(run("", "to: ada@example.org, subject: '${input_name}'"));

        assertThat(mail.mailsTo("ada@example.org")).map(MimeMessage::getSubject).containsExactly("a.csv", "b.csv");
    }

    @Test
    void columnsOverrideArgumentsAndAllMailsShareOneConnection() throws Exception {
        site.write(
                "inbox/a.csv",
                "To,Subject,name,plain\nada@example.org,\"$name\r\nBcc: eve@example.org\",Ada,Hi\n,,Bo,\n");

        succeeds(run("", "to: bo@bücher.example, subject: 'For ${record_name}', txt: Hello"));

        MimeMessage first = mail.mailsTo("ada@example.org").get(0);
        MimeMessage second = mail.mailsTo("bo@xn--bcher-kva.example").get(0);
        assertThat(first.getSubject()).isEqualTo("$name Bcc: eve@example.org");
        assertThat(first.getHeader("Bcc")).isNull();
        assertThat(first.getContent()).isEqualTo("Hi");
        assertThat(second.getSubject()).isEqualTo("For Bo");
        assertThat(second.getContent()).isEqualTo("Hello");
        assertThat(mail.received()).isEqualTo(2);
        assertThat(mail.commands("EHLO")).hasSize(1);
    }

    @Test
    void aBadRecordFailsItsInputBeforeAnyMailGoes() {
        for (String bad : List.of(
                "\"di@example.org\nBcc: eve@example.org\"",
                "\"di@example.org,\neve@example.org\"",
                "di",
                "",
                "Bcc: eve@example.org;")) {
            site.write("inbox/a.csv", THREE + bad + ",Di\n");
            assertThat(run("", BY_RECORD).err()).contains("a.csv, line 5");
        }
        assertThat(mail.commands("")).isEmpty();
    }

    @Test
    void anOutageRepeatsNoMail() {
        site.write("inbox/a.csv", THREE);
        mail.answerOnce("RCPT TO:<bo@", "451 Try later");
        mail.answerOnce("RCPT TO:<cy@", "421 Closing");

        succeeds(run("on-error-action: park", BY_RECORD));

        assertThat(mail.received()).isEqualTo(3);
        assertThat(mail.mailsTo("cy@example.org")).hasSize(1);
        assertThat(parkedNames()).isEmpty();
    }

    @Test
    void aRefusalForGoodParksOnlyItsInput() {
        site.write("inbox/a.csv", "to\ndi@example.org\n");
        site.write("inbox/b.csv", THREE);
        site.write("inbox/c.csv", "to\ned@example.org\n");
        mail.answerOnce("RCPT TO:<bo@", "550 No such user");

        TestSite.Result result = run("on-error-action: park", BY_RECORD + ", processing-type: batch");

        assertThat(result.err()).contains("b.csv, line 3", "bo@example.org: 550 No such user", "had their mails (1)");
        assertThat(parkedNames()).containsExactly("b.csv");
        assertThat(mail.received()).isEqualTo(3);

        mail.answerOnce("DATA", "554 Not wanted");
        assertThat(run("", "to: ada@example.org").err()).contains("refused the mail: 554 Not wanted");
    }

    @Test
    void aSplitRecordIsParkedAloneAndItsReplaySendsOnlyIt() {
        site.write("inbox/a.csv", THREE);
        mail.answerOnce("RCPT TO:<bo@", "550 No such user");
        site.write("job.yml", TestSite.manifest("""
                arguments: {on-error-action: park}
                steps:
                  - {operation: select, arguments: {data-selector: a.csv@inbox}}
                  - {operation: split}
                  - {operation: sendmail, arguments: {granularity: record}}
                """));

        site.sluice("run", "job.yml");
        assertThat(mail.received()).isEqualTo(2);
        succeeds(site.sluice("parked", "replay", "--all"));

        assertThat(mail.received()).isEqualTo(3);
    }

    @Test
    void aServerThatRefusesUsOrIsSilentParksNothing() throws IOException {
        site.write("inbox/a.csv", THREE);
        String once = "on-error-action: park, retry-count: 0";
        mail.answerOnce("MAIL", "530 Log in first");
        assertThat(run(once, BY_RECORD).err()).contains("530 Log in first");

        connect("smtp://127.0.0.1", "user: shop, password: swordfish");
        assertThat(run(once, BY_RECORD).err()).contains("refused the login").doesNotContain("swordfish");

        connect("smtp://127.0.0.1", "time-out: 200ms");
        mail.answerOnce("EHLO", "");
        assertThat(run(once, BY_RECORD).err()).contains("did not answer in time");

        mail.close();
        assertThat(run(once, BY_RECORD).err()).contains("cannot be reached");
        assertThat(site.files("inbox")).containsExactly("a.csv");
    }

    @Test
    void tlsChecksTheCertificateAndItsHostName() throws Exception {
        site.write("inbox/a.csv", "to\nada@example.org\n");
        String login = "user: shop, password: hunter2";
        connect("smtp://localhost", login + ", starttls: required");
        assertThat(run("retry-count: 0", BY_RECORD).err()).contains("does not offer STARTTLS");

        SSLContext context = TestCertificates.forLocalhost(site, "ca.pem");
        for (String scheme : List.of("smtp", "smtps")) {
            mail.useTls(context, scheme.equals("smtps"));
            int logins = mail.commands("AUTH").size();
            connect(scheme + "://localhost", login);
            assertThat(run("retry-count: 0", BY_RECORD).err()).contains("not trusted");
            connect(scheme + "://127.0.0.1", login + ", ca-file: ca.pem");
            assertThat(run("retry-count: 0", BY_RECORD).err()).contains("not trusted");
            assertThat(mail.commands("AUTH")).hasSize(logins);

            connect(scheme + "://localhost", login + ", ca-file: ca.pem");
            succeeds(site.sluice("connection", "ping", "smtp"));
            succeeds(run("", BY_RECORD));
            assertThat(mail.commands("AUTH")).hasSize(logins + 2);
        }
        assertThat(mail.received()).isEqualTo(2);
    }

    @Test
    void mistakesAreFoundBeforeAnythingRuns() {
        assertThat(run("", "subject: Hi").err()).contains("job.yml:", "no recipient");
        assertThat(run("", "to: nobody").err()).contains("job.yml:", "not a mail address");
        assertThat(run("", "to: a@example.org, subject: $nope").err()).contains("job.yml:", "nope");
        assertThat(run("", "to: a@example.org, target-uri: '@db'").err()).contains("job.yml:", "not a mail server");
        assertThat(site.sluice("data", "list", "*@smtp").err()).contains("Use it with sendmail");
    }

    private void connect(String host, String more) {
        site.connection(
                "smtp", "{uri: '" + host + ":" + mail.port() + "', from: Shop <shop@example.org>, " + more + "}");
    }

    private TestSite.Result run(String settings, String arguments) {
        return runOn("'*@inbox'", settings, arguments);
    }

    private TestSite.Result runOn(String selectors, String settings, String arguments) {
        site.write("job.yml", TestSite.manifest("""
                arguments: {retry-interval: 1ms, %s}
                steps:
                  - {operation: select, arguments: {data-selectors: %s}}
                  - {operation: sendmail, arguments: {%s}}
                """.formatted(settings, selectors, arguments)));
        return site.sluice("run", "job.yml");
    }

    private static void succeeds(TestSite.Result result) {
        assertThat(result.exitCode()).as(result.err()).isZero();
    }

    private static String textOf(BodyPart part) throws Exception {
        return new String(part.getInputStream().readAllBytes(), UTF_8);
    }
}
