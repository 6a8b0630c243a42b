package dev.sluice.runner.manifest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.EngineFixture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefusedPlacesTest extends EngineFixture {

    @ParameterizedTest
    @ValueSource(strings = {"memory", "mem", "mail"})
    void aParkingMustKeepWhatIsPutThere(String connection) {
        site.connection("mail", "{uri: 'smtp://127.0.0.1:1'}").open();

        Checked checked =
                site.check("job", "arguments: {parking-data-uri: '@" + connection + "'}\nsteps: [{operation: print}]");

        assertThat(checked.problems()).singleElement().asString().contains("must outlast the run");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "template, arguments: {template-selector: (s.sh)@md}",
                "sql, arguments: {query-data-uri: (s.sh)@md}",
                "render, arguments: {capture: true, templates: [{name: t, file: (s.sh)@md}]}",
                "diff, arguments: {target-data-uri: (s.sh)@md}"
            })
    void aForbiddenCommandIsFoundWhereverItIsNamed(String step) {
        site.setting("allow-commands", "false").open();

        Checked checked = site.check("job", "steps: [{operation: " + step + "}]");

        assertThat(checked.problems()).singleElement().asString().contains("allow-commands: false");
    }
}
