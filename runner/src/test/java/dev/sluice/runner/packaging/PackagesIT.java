package dev.sluice.runner.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.runner.packaging.Server.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The packages that this build made, unpacked outside the checkout. */
@EnabledIfSystemProperty(named = "package.tar", matches = ".+", disabledReason = "mvn verify makes the packages")
class PackagesIT {
    private static final String GOOD = "order_id,customer\n1,Zoë\n2,Ada\n";
    private static final String BAD = "order_id,customer\n3,\"Unclosed\n";

    private static Path installation;

    private Server server;

    @BeforeAll
    static void unpackTar(@TempDir Path folder) throws IOException {
        try (Server shared = new Server(folder)) {
            installation = Files.createDirectory(shared.path("opt"));
            String tar = System.getProperty("package.tar");
            shared.prepare("tar", "-xzf", tar, "--strip-components=1", "-C", installation.toString());
            shared.prepare("chmod", "-R", "a-w", installation.toString());
        }
    }

    @BeforeEach
    void makeServer(@TempDir Path folder) throws IOException {
        server = new Server(folder);
    }

    @AfterEach
    void endProcesses() throws IOException {
        server.close();
    }

    @Test
    void theTarRunsTheMainJobFromAReadOnlyFolderAndSharesItsClasses() throws IOException {
        String sluice = Files.createSymbolicLink(server.path("tools/sluice"), installation.resolve("bin/sluice"))
                .toString();
        server.asUser(Server.tool("cp").toString(), "-R", installation + "/examples/.", ".")
                .success();
        server.prepare("chmod", "-R", "u+w", server.path("home").toString());
        Files.delete(server.path("home/pipelines/samples.yml"));
        server.variable("SLUICE_LISTEN", "127.0.0.1:0");
        server.userFolder("home/var");

        Command service = server.asUser(sluice, "serve");
        loadOneAndParkOne(service, "home/var");
        assertThat(server.asUser(sluice, "data", "print", "orders@db", "--format", "csv")
                        .success())
                .isEqualTo(GOOD);
        stop(service);

        server.variable("SLUICE_JAVA_OPTS", "-Xlog:class+load");
        assertThat(server.asUser(sluice, "--version").success())
                .contains("dev.sluice.runner.cli.Main source: shared objects file");
    }

    @Test
    void theTarHasNoJarOfTheTestsAndNeedsNoFolderThatItCanWrite() throws IOException {
        server.variable("HOME", server.path("absent").toString());

        assertThat(installation.resolve("lib").toFile().list())
                .anyMatch(name -> name.startsWith("logback-classic"))
                .noneMatch(name -> name.matches(".*(-tests?[.-]|junit|assertj|jqwik|embedded|s3proxy|kafka_).*"));
        assertThat(server.asUser(installation + "/bin/sluice", "--version").success())
                .matches("sluice \\d+\\.\\d+\\.\\d+.*\n");
    }

    @Test
    void aJavaThatIsTooOldIsNamed() throws IOException {
        Path java = Files.createDirectories(server.path("old/bin")).resolve("java");
        Files.createFile(java, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwxr-xr-x")));
        Files.writeString(server.path("old/release"), "JAVA_VERSION=\"11.0.2\"\n");
        server.variable("JAVA_HOME", server.path("old").toString());

        Command command = server.asUser(installation + "/bin/sluice", "--version");

        assertThat(command.process().onExit().join().exitValue()).isEqualTo(1);
        assertThat(command.output()).startsWith("sluice: " + java + " is too old.");
    }

    @Test
    void theDebRunsTheMainJobAndTheAdministratorsCommandsLeaveItsDataToTheService() throws IOException {
        String sluice = unpackDeb();
        Path data = server.path("deb/var/lib/sluice");

        Command service = server.asUser(sluice, "serve");
        loadOneAndParkOne(service, "deb/var/lib/sluice");
        assertThat(server.asAdministrator(sluice, "status").success()).containsPattern("orders +running");
        server.asAdministrator(sluice, "data", "copy", "orders@db", "copy.csv@data-home")
                .success();
        stop(service);

        assertThat(data.resolve("copy.csv")).content(UTF_8).isEqualTo(GOOD);
        UserPrincipal user = Files.getOwner(data);
        try (Stream<Path> files = Files.walk(data)) {
            assertThat(files)
                    .allSatisfy(file -> assertThat(Files.getOwner(file)).isEqualTo(user));
        }
    }

    /** Does below a folder what installing does, and gives the command. */
    private String unpackDeb() throws IOException {
        server.prepare("dpkg-deb", "-x", System.getProperty("package.deb"), server.path("deb") + "/");
        Path data = server.userFolder("deb/var/lib/sluice");
        Path configuration = server.path("deb/etc/sluice/sluice.yml");
        Files.writeString(
                configuration,
                Files.readString(configuration)
                        .replace("/var/lib/sluice", data.toString())
                        .replace(":8710", ":${PORT}"));
        Files.writeString(configuration.resolveSibling("environment"), "PORT=0\n", StandardOpenOption.APPEND);
        Files.writeString(configuration.resolveSibling("token"), "a-token-for-the-test\n");
        server.variable("HOME", data.toString());
        // A file in the cache's place spares making a class-data archive, which the tar's test has seen to.
        Files.setOwner(Files.createFile(data.resolve(".cache")), Files.getOwner(data));
        return server.path("deb/usr/bin/sluice").toString();
    }

    private void loadOneAndParkOne(Command service, String dataHome) throws IOException {
        Path inbox = server.userFolder(dataHome + "/inbox");
        drop(inbox.resolve("a-good.csv"), GOOD);
        drop(inbox.resolve("b-bad.csv"), BAD);

        await().atMost(Duration.ofMinutes(2))
                .failFast(() -> assertThat(service.process().isAlive())
                        .as(service::output)
                        .isTrue())
                .untilAsserted(() -> assertThat(inbox).as(service::output).isEmptyDirectory());
        assertThat(server.path(dataHome + "/archive/orders/a-good.csv"))
                .content(UTF_8)
                .isEqualTo(GOOD);
        assertThat(server.path(dataHome + "/parking")).isDirectoryRecursivelyContaining("glob:**/b-bad.csv");
    }

    private static void drop(Path file, String text) throws IOException {
        Path draft = Files.writeString(file.resolveSibling("draft.part"), text);
        Files.setOwner(draft, Files.getOwner(file.getParent()));
        Files.move(draft, file);
    }

    private static void stop(Command service) {
        service.process().destroy();
        assertThat(service.success()).doesNotContain("SLF4J");
    }
}
