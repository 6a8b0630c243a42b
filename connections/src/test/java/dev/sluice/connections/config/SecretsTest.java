package dev.sluice.connections.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretsTest {

    @Test
    void knownSecretsAreMaskedWhole() {
        assertThat(new Secrets(List.of("abc", "abc$1def", " ")).hide("tried abc$1def and abc"))
                .isEqualTo("tried *** and ***");
    }

    @ParameterizedTest
    @CsvSource({
        "jdbc:postgresql://db/x?user=me&password=p$1&ssl=true, p$1",
        "jdbc:h2:./db;USER=sa;PASSWORD=hunter2;MODE=x, hunter2",
        "jdbc:oracle:thin:scott/tiger@//db:1521/x, tiger",
        "jdbc:db2://db:50000/x:password=hunter2;, hunter2",
        "jdbc:mysql://address=(host=db)(password=hunter2)/x, hunter2",
        "sftp://host/in?key-passphrase=hunter2, hunter2",
        "sftp://me:p@ss@host:22/in, p@ss",
        "https://host/a?api_key=k123, k123",
        "https://host/a?key=k123&page=2, k123",
        "https://host/a?X-Amz-Signature=ff00, ff00"
    })
    void whatAUrlSpellsAsASecretIsFoundAndMasked(String url, String secret) {
        assertThat(Secrets.within(url)).containsExactly(secret);
        assertThat(Secrets.NONE.hide("Cannot reach " + url)).isEqualTo("Cannot reach " + url.replace(secret, "***"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Parked a.csv?page=2&code=hush@api in it        | Parked a.csv?page=2&code=*** in it
            Parked a.csv?q=0123456789-0123456789-hush@api. | Parked a.csv?q=***@api.
            Parked a.csv?token=***@api.                    | Parked a.csv?token=***@api.
            GET https://hush@host/a?session=hush&page=2    | GET https://***@host/a?session=***&page=2
            GET /a?file=orders-of-the-north-in-2026.csv    | GET /a?file=orders-of-the-north-in-2026.csv
            """)
    void textIsMaskedAsWidelyAsAUrlIs(String text, String shown) {
        assertThat(Secrets.NONE.hide(text)).isEqualTo(shown);
    }

    @Test
    void aPortIsNoPassword() {
        assertThat(Secrets.within("https://host:8443/people/me@example.com?user=me"))
                .isEmpty();
    }

    @Test
    void aVeryShortSecretIsMaskedOnlyWhereItStandsAlone() {
        assertThat(new Secrets(List.of("t")).hide("status 404 for token t.")).isEqualTo("status 404 for token ***.");
    }
}
