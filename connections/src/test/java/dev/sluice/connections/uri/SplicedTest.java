package dev.sluice.connections.uri;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SplicedTest {

    @Test
    void aValueIsNeitherAVariableNorAConnection() {
        UriTemplate template = UriTemplate.parse(spliced("by/_/$name@out", "$name@db"), "md");

        assertThat(template.path().variables()).containsExactly("name");
        assertThat(template.render(name -> Optional.of("a.csv"))).isEqualTo(new DataUri("by/$name@db/a.csv", "out"));
        assertThat(template).hasToString("by/{{ x }}/$name@out");
        assertThat(spliced("_", "(run.sh@md)@tmp").uri("md")).isEqualTo(new DataUri("(run.sh@md)@tmp", "md"));
    }

    @Test
    void aValueStaysWithinTheFolderThatTheAuthorNamed() {
        assertThat(spliced("_/a.csv", "/etc").uri("md").path()).isEqualTo("etc/a.csv");
        assertThat(spliced("../(_@md)", "x").uri("md").path()).isEqualTo("../(x@md)");
        assertThatThrownBy(() -> spliced("(sql/_@md)@db", "../x.sql").uri("md"))
                .hasMessageContaining("would leave the folder");
        assertThatThrownBy(() ->
                        UriTemplate.parse(spliced("by/_@out", "../x"), "md").render(Variables.NONE))
                .hasMessageContaining("would leave the folder");
    }

    @Test
    void aValueInThePlaceOfTheConnectionIsRefused() {
        assertThatThrownBy(() -> spliced("people@_", "db").uri("md"))
                .hasMessageContaining("cannot choose the connection");
    }

    /** The value goes where the text has its underscore. */
    private static Spliced spliced(String text, String value) {
        return new Spliced(text.replace("_", "{{ x }}"), text.replace("_", Spliced.mark(0)), List.of(value));
    }
}
