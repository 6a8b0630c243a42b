package dev.sluice.connections.uri;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.InvalidException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataUriTest {

    @ParameterizedTest
    @CsvSource({
        "a.csv@inbox, a.csv, inbox",
        "@data-home, '', data-home",
        "a.csv, a.csv, md",
        "me@example.com.csv, me@example.com.csv, md",
        "me@example.csv@in_2, me@example.csv, in_2",
        "(a) and (b)@in, (a) and (b), in",
        "(a@b), (a@b), md",
        "a@, a@, md"
    })
    void theLastAtSignThatANameFollowsSeparates(String text, String path, String connection) {
        assertThat(DataUri.parse(text, "md")).isEqualTo(new DataUri(path, connection));
    }

    @Test
    void runtimeResourcesNest() {
        DataUri uri = DataUri.parse("((list.sql)@db)@pg", "md");
        assertThat(uri).hasToString("((list.sql@md)@db)@pg");
        assertThat(uri.connections()).containsExactly("pg", "db", "md");
        assertThat(uri.executable().flatMap(DataUri::executable)).contains(new DataUri("list.sql", "md"));
    }

    @Test
    void endlessNestingIsRefused() {
        String text = "(".repeat(20_000) + "a" + ")@db".repeat(20_000);
        assertThatThrownBy(() -> DataUri.parse(text, "md")).isInstanceOf(InvalidException.class);
    }
}
