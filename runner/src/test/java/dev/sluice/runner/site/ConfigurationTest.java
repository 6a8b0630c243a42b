package dev.sluice.runner.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ProblemsException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Output;
import dev.sluice.operations.spi.StreamStep;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationTest {
    private final Map<String, String> variables = new HashMap<>();

    @TempDir
    Path root;

    @Test
    void withNoFileAllIsAtItsDefault() {
        variables.put("HOME", "/home/ada");
        Configuration configuration = find(Optional.empty());

        assertThat(configuration.file()).isEmpty();
        assertThat(configuration.pipelines()).isEqualTo(root.resolve("work/pipelines"));
        assertThat(configuration.dataHome()).hasToString("/home/ada/.local/share/sluice");
        assertThat(configuration.listen()).isEqualTo(new ListenAddress("127.0.0.1", 8710));
        assertThat(configuration.shutdownTimeout()).hasSeconds(30);

        variables.put("XDG_DATA_HOME", "/data");
        assertThat(find(Optional.empty()).dataHome()).hasToString("/data/sluice");
    }

    @Test
    void theOptionComesBeforeTheVariableTheWorkingFolderAndTheInstallation() throws IOException {
        Path installed = write("installed/config/sluice.yml", "kind: sluice");
        assertThat(find(Optional.empty()).file()).contains(installed);

        Path local = write("work/config/sluice.yml", "kind: tabul");
        assertThat(find(Optional.empty()).file()).contains(local);

        Path variable = write("work/variable.yml", "kind: sluice");
        variables.put("SLUICE_CONFIG", "variable.yml");
        assertThat(find(Optional.empty()).file()).contains(variable);

        Path option = write("work/option.yml", "kind: sluice");
        assertThat(find(Optional.of("option.yml")).file()).contains(option);
    }

    @Test
    void aFileThatWasNamedMustExist() {
        assertThatThrownBy(() -> find(Optional.of("gone.yml"))).hasMessageContainingAll("gone.yml", "no such file");
    }

    @Test
    void relativePathsStartFromTheFilesFolder() throws IOException {
        Configuration configuration = read("""
                pipelines: ../drop
                dataHome: var
                listen: "[::1]:0"
                limits: {columns: 7}
                connections: {inbox: {uri: ../in}}
                """);

        assertThat(configuration.pipelines()).isEqualTo(root.resolve("drop"));
        assertThat(configuration.dataHome()).isEqualTo(root.resolve("etc/var"));
        assertThat(configuration.listen()).isEqualTo(new ListenAddress("::1", 0));
        try (Site site = Site.open(configuration, new PrintWriter(new StringWriter()))) {
            Catalog catalog = site.environment().catalog();
            assertThat(catalog.formats().limits().columns()).isEqualTo(7);
            assertThat(catalog.connection("inbox").resolve("a").absolutePath()).isEqualTo(root + "/in/a");
            assertThat(catalog.connection("cd").resolve("a").absolutePath()).isEqualTo(root + "/work/a");
        }
        assertThat(root.resolve("etc/var")).doesNotExist();
    }

    @Test
    void whatIsPutInIsNeitherYamlNorScannedAgain() throws IOException {
        variables.putAll(Map.of("ODD", "a: [${OTHER} #$1\\", "EMPTY", ""));
        write("etc/secret", "${ODD}\n");

        assertThat(read("token: ${ODD}").token()).contains("a: [${OTHER} #$1\\");
        assertThat(read("token: ${file:secret}").token()).contains("${ODD}");
        assertThat(read("token: ${EMPTY:-x}-${UNSET:-y:z}-$${ODD}-$$").token()).contains("x-y:z-${ODD}-$$");
        assertThat(read("token: ${UNSET:-}").token()).isEmpty();
    }

    @Test
    void everyMistakeIsReportedAtOnceWithItsPlace() {
        assertThatThrownBy(() -> read("""
                        pipeline: x
                        listen: localhost
                        token: ${UNSET}
                        connections:
                          a: {uri: "gopher://host/"}
                          b: {uri: x, coment: y}
                          tmp: {uri: x}
                          c: {user: me}
                          d: {uri: "${file:gone}"}
                        """))
                .hasMessageContainingAll(
                        "sluice.yml:3:3: Unknown key \"pipeline\". Did you mean \"pipelines\"?",
                        "sluice.yml:4:11: \"localhost\" is not an address",
                        "sluice.yml:5:10: The environment variable UNSET is not set",
                        "sluice.yml:7:14: No kind of connection",
                        "sluice.yml:8:17: Unknown key \"coment\"",
                        "sluice.yml:9:10: The connection \"tmp\" is built in",
                        "sluice.yml:10:8: \"uri\" is missing",
                        "sluice.yml:11:14: The file \"gone\" cannot be put in");
    }

    @Test
    void aPathIsSecretWhereItIsNamedSoOrLooksLikeAKey() throws IOException {
        variables.putAll(Map.of("BOT_TOKEN", "t-1", "FEED", "https://h/feeds/a1b2c3d4", "SORT_KEY", "date"));
        variables.putAll(Map.of("STAGE", "production", "DAY", "2026-01-31", "POOL", "4"));
        Configuration configuration = read("""
                connections:
                  a: {uri: "https://h/${STAGE}/${DAY}/bot${BOT_TOKEN}?by=${SORT_KEY}", pool-size: "${POOL}"}
                  b: {uri: "${FEED}"}
                  c: {uri: "https://h/SalesOrdersByRegion2026/export2026/v1beta1/FY2026Q1/20260131T090500Z.csv"}
                  d: {uri: "https://h/QwErTyUiOpAsDfGhJkLzXcVb.ics"}
                """);
        String plain =
                "production 2026-01-31 date SalesOrdersByRegion2026 export2026 v1beta1 FY2026Q1 20260131T090500Z";

        assertThat(configuration.secrets().hide(plain)).isEqualTo(plain);
        assertThat(configuration.secrets().hide("t-1 a1b2c3d4 QwErTyUiOpAsDfGhJkLzXcVb.ics"))
                .isEqualTo("*** *** ***.ics");
        assertThat(configuration.commands().withheld()).containsOnly("BOT_TOKEN", "FEED", "SORT_KEY");
    }

    @Test
    void secretsAreKnownInEveryFormThatADriverMayShow() throws IOException {
        variables.put("PW", "one&two");
        Configuration configuration = read("""
                token: the-token
                connections:
                  a: {uri: "jdbc:postgresql://localhost/a?password=p%40ss", natives: {sslpassword: native-1, ssl: true}}
                  b: {uri: "jdbc:postgresql://localhost/b?password=${PW}", user: loader, password: "a b"}
                """);

        assertThat(configuration.secrets().hide("the-token p%40ss p@ss native-1 one&two a b a+b loader true"))
                .isEqualTo("*** *** *** *** *** *** *** loader true");
        assertThat(configuration.toString()).doesNotContain("the-token");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{uri: 'gopher://me:Zebra@host/'}",
                "{uri: x, password: *Zebra }",
                "{uri: x, password:Zebra}",
                "{uri: x, password: '${Zebra'}",
                "{uri: 'jdbc:h2:x', password: Zebra, pool-size: Zebra}"
            })
    void aComplaintAboutTheConfigurationShowsNoSecret(String connection) {
        assertThatThrownBy(() -> read("connections: {db: " + connection + "}"))
                .isInstanceOf(ProblemsException.class)
                .hasMessageNotContaining("Zebra");
    }

    @Test
    void theJarsBesideTheConfigurationAreSearchedForServices() throws IOException {
        Path plugins = Files.createDirectories(root.resolve("etc/plugins"));
        register(plugins.resolve("pass.jar"), PassOperation.class.getName());
        try (Site site = Site.open(read(""), new PrintWriter(new StringWriter()))) {
            assertThat(site.operations().names()).contains("pass", "select");
        }

        register(plugins.resolve("broken.jar"), "org.example.Missing");
        assertThatThrownBy(() -> Site.open(read(""), new PrintWriter(new StringWriter())))
                .isInstanceOf(InvalidException.class)
                .hasMessageContainingAll("plugin", "org.example.Missing");
    }

    /** Known to no service loader but by a jar that a test writes. */
    public static final class PassOperation implements Operation {
        @Override
        public String name() {
            return "pass";
        }

        @Override
        public String help() {
            return "Passes its input on.";
        }

        @Override
        public ArgumentSpec arguments() {
            return ArgumentSpec.of();
        }

        @Override
        public StreamStep build(Arguments arguments, BuildContext context) {
            return (input, stepContext) -> Stream.of(Output.input(input));
        }
    }

    private static void register(Path jar, String operation) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new ZipEntry("META-INF/services/" + Operation.class.getName()));
            out.write(operation.getBytes(UTF_8));
        }
    }

    private Configuration read(String spec) throws IOException {
        return find(Optional.of(write("etc/sluice.yml", "kind: sluice\nspec:\n" + spec.indent(2))
                .toString()));
    }

    private Configuration find(Optional<String> named) {
        return Configuration.find(
                named,
                new Host(variables, root.resolve("work"), Optional.of(root.resolve("installed"))),
                Configuration.Use.REAL);
    }

    private Path write(String path, String text) throws IOException {
        Files.createDirectories(root.resolve(path).getParent());
        return Files.writeString(root.resolve(path), text);
    }
}
