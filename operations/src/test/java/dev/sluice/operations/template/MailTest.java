package dev.sluice.operations.template;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MailTest extends TemplateTestBase {
    private String mail(String head, String body) {
        return render(
                "v\n<x>\n",
                "html",
                "<html><head>" + head + "</head><body>" + body + "</body></html>",
                "template-email: true");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            .a {color: #f00} p {color: blue; margin: 0}          |                       | margin: 0; color: #f00
            .a {color: red} .b {color: blue}                     |                       | color: blue
            p#i {color: red} p.a.b[id]:first-child {color: blue} |                       | color: red
            p:not(#z) {color: red} .a.b {color: blue}            |                       | color: red
            p#i {color: red}                                     | color: green          | color: green
            p {color: red ! important} #i {color: blue}          | color: green          | color: red
            p#i {color: red !important}                          | color: green!important | color: green !important
            p {margin-top: 1px} .a {margin: 0}                   |                       | margin: 0
            .a {margin-top: 1px} p {margin: 0}                   |                       | margin: 0; margin-top: 1px
            p {margin-top: 1px !important}                       | margin: 0             | margin: 0; margin-top: 1px
            p {border-radius: 1px} .a {border: 0}                |                       | border-radius: 1px; border: 0
            /* p {x: y} */ p {background: url(data:a;b); font-family: 'a;}'} |           | background: url(data:a;b); font-family: 'a;}'
            """)
    void declarationsMeetByTheCascadesRules(String css, String own, String expected) {
        String paragraph = "<p id=i class='a b' style='" + (own == null ? "" : own) + "'>$v</p>";
        assertThat(mail("<style>" + css + "</style>", paragraph))
                .contains("<head></head>", "style=\"" + expected + "\">&lt;x&gt;</p>");
    }

    @Test
    void whatDependsOnTheReaderStaysInTheHead() {
        String page = mail(
                "<style>a, a:hover {color: red} @media (max-width: 600px) { a {color: blue} }</style><style media=print>a {top: 0}</style>",
                "<a>x</a>");
        assertThat(page)
                .contains(
                        "<style>a:hover {color: red}\n@media (max-width: 600px) { a {color: blue} }</style>",
                        "<style media=\"print\">a {top: 0}</style>",
                        "<a style=\"color: red\">");
    }

    @Test
    void localSheetsAreReadAndRemoteOnesAreLeftAlone() {
        bench.write("css/mail.css", "p {color: red}");
        String remote = "<link rel=\"stylesheet\" href=\"https://example.invalid/a.css\">";
        assertThat(mail("<link rel=stylesheet href='css/mail.css?v=2'>" + remote, "<p>x</p>"))
                .contains("<head>" + remote + "</head>", "<p style=\"color: red\">");
        assertThatThrownBy(() -> mail("<link rel=stylesheet href=../a.css>", ""))
                .hasMessageContaining("no file \"../a.css\"");
    }

    @Test
    void aLinkToBootstrapGivesItsCommonClasses() {
        assertThat(mail(
                        "<link rel=stylesheet href=https://example.invalid/bootstrap@5/css/bootstrap.min.css>",
                        "<a class='btn btn-primary mt-3'>x</a>"))
                .contains("background-color: #0d6efd", "margin-top: 16px")
                .doesNotContain("<link");
    }
}
