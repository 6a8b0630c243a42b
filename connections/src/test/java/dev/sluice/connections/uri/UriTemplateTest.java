package dev.sluice.connections.uri;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UriTemplateTest {

    @ParameterizedTest
    @CsvSource({
        "by/$v.csv, a@db, by/a@db.csv",
        "$v, /etc/passwd, etc/passwd",
        "$v/a.csv, '', a.csv",
        "by/$v/, eu, by/eu/",
        "../common/$v, a..b, ../common/a..b",
        "/srv/$v, a, /srv/a"
    })
    void aValueChoosesANameButNotAPlace(String template, String value, String path) {
        assertThat(render(template, value)).isEqualTo(new DataUri(path, "out"));
    }

    @ParameterizedTest
    @CsvSource({"by/$v, ../a", "by/$v, a/../../b", "$v/a, ..", ".$v/a, .", "$v$v/a, ."})
    void aValueThatWouldLeaveTheFolderIsBadData(String template, String value) {
        assertThatThrownBy(() -> render(template, value)).isInstanceOf(DataException.class);
    }

    @Test
    void aRuntimeResourceIsNoTarget() {
        assertThatThrownBy(() -> render("(a.sql@md)", "")).isInstanceOf(InvalidException.class);
    }

    private static DataUri render(String template, String value) {
        return UriTemplate.of(DataUri.parse(template + "@out", "md")).render(name -> Optional.of(value));
    }
}
