package dev.sluice.connections.system.file;

import static dev.sluice.connections.system.file.Disk.put;
import static dev.sluice.connections.system.file.Disk.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.ChangedException;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.ConnectionKind;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.NotedIntent;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.uri.Glob;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalFolderTest {

    private final Path site;
    private final Path inbox;
    private final LocalFolder folder;

    LocalFolderTest(@TempDir Path site) throws IOException {
        this.site = site.toRealPath();
        this.inbox = this.site.resolve("inbox");
        this.folder = LocalFolder.of("inbox", inbox);
    }

    @Test
    void selectsPinnedFilesInNaturalOrderWithTheirGroups() {
        Stream.of("f10.csv", "f2.CSV", "eu/f1.csv", "f3.txt", ".f4.csv", ".git/f5.csv", "f6.csv/inner")
                .forEach(path -> put(inbox, path, "x"));
        List<Connection.Match> matches = folder.select(Glob.parse("./**/f*.csv"));
        assertThat(matches)
                .map(Connection.Match::groups)
                .containsExactly(
                        List.of("eu/f1.csv", "eu", "1"), List.of("f2.CSV", "", "2"), List.of("f10.csv", "", "10"));
        Content first = matches.get(0).content();
        assertThat(first).isEqualTo(folder.resolve("eu//f1.csv").pinned());
        assertThat(List.of(first.uri().toString(), first.name(), first.parent(), first.absolutePath()))
                .containsExactly("eu/f1.csv@inbox", "f1.csv", "eu", inbox + "/eu/f1.csv");
    }

    @Test
    void aPlainNamePrefersItsExactSpelling() {
        Stream.of("a.csv", "a.CSV", "b.CSV").forEach(path -> put(inbox, path, ""));
        assertThat(select("a.csv")).containsExactly("a.csv");
        assertThat(select("b.csv")).containsExactly("b.CSV");
    }

    @Test
    void whatIsMissingGivesNothing() {
        assertThat(select("**/*.csv")).isEmpty();
        put(inbox, "file", "");
        assertThat(List.of("file/*", "file/deeper/a.csv", "a.csv", "", "x".repeat(300)))
                .allMatch(glob -> select(glob).isEmpty());
        assertThatThrownBy(() -> read(folder.resolve("a.csv")))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("a.csv@inbox does not exist");
    }

    @Test
    void anAuthorsPathMayLeadElsewhere() throws IOException {
        put(site, "other/a.csv", "a");
        assertThat(select("../other/*.csv")).containsExactly("../other/a.csv");
        assertThat(select(site + "/*/a.csv")).containsExactly(site + "/other/a.csv");
        assertThat(read(folder.resolve("../other/a.csv"))).isEqualTo("a");
    }

    @Test
    void linksAreFollowedOnlyWithinTheFolderAndNoFolderIsListedTwice() throws IOException {
        Path inside = put(inbox, "2026/a.csv", "inside");
        Files.createSymbolicLink(inbox.resolve("in.csv"), inside);
        Files.createSymbolicLink(inbox.resolve("latest"), Path.of("2026"));
        Files.createSymbolicLink(inbox.resolve("2026/up"), inbox);
        Files.createSymbolicLink(inbox.resolve("out.csv"), put(site, "private/secret.csv", "secret"));
        Files.createSymbolicLink(inbox.resolve("out"), site.resolve("private"));
        Files.createSymbolicLink(inbox.resolve("loop.csv"), Path.of("loop.csv"));
        assertThat(select("**/*.csv")).containsExactly("2026/a.csv", "in.csv");
        assertThat(select("l*/*.csv")).containsExactly("latest/a.csv");
        assertThat(List.of("out.csv", "out/*.csv", "out/secret.csv", "loop.csv"))
                .allMatch(glob -> select(glob).isEmpty());
        assertThatThrownBy(() -> read(folder.resolve("out.csv"))).hasMessageContaining("leads out");
        assertThat(LocalFolder.of("other", inbox.resolve("latest"))
                        .resolve("a.csv")
                        .absolutePath())
                .isEqualTo(inside.toString());
    }

    @Test
    void aPipeIsNeverOpened() throws Exception {
        put(inbox, "a.csv", "");
        assertThat(new ProcessBuilder("mkfifo", inbox + "/pipe.csv").start().waitFor())
                .isZero();
        assertThat(select("*.csv")).containsExactly("a.csv");
        assertThatThrownBy(() -> read(folder.resolve("pipe.csv")))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("regular file");
    }

    @Test
    void anUnreadableFileIsItsOwnFaultAndAnUnreadableFolderAnOutage() throws IOException {
        Path file = Files.setPosixFilePermissions(put(inbox, "a.csv", "x"), Set.of());
        assumeFalse(Files.isReadable(file), "root may read anything");
        assertThatThrownBy(() -> read(folder.resolve("a.csv").pinned()))
                .isExactlyInstanceOf(DataException.class)
                .hasMessageContaining("permission");
        for (String mode : List.of("---------", "r--------", "--x------")) {
            Files.setPosixFilePermissions(inbox, PosixFilePermissions.fromString(mode));
            assertThatThrownBy(() -> select("*.csv"))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("permission");
        }
        try (FileTransaction transaction = folder.begin(WriteContext.plain())) {
            assertThatThrownBy(() -> Disk.write(transaction, "b.csv", FileTransaction.Placement.NEW, ""))
                    .isInstanceOf(UnavailableException.class);
        }
    }

    @Test
    void aPinnedFileThatChangesWhileItIsReadDoesNotGiveItsLastByte() throws IOException {
        Path file = put(inbox, "a.csv", "12345");
        try (InputStream in = ((ByteContent) folder.resolve("a.csv").pinned()).open(new Cancellation())) {
            assertThat(in.read()).isEqualTo('1');
            Files.writeString(file, "6", StandardOpenOption.APPEND);
            assertThatThrownBy(() -> in.readNBytes(4)).isInstanceOf(ChangedException.class);
        }
    }

    @Test
    void aFingerprintSurvivesALinkButNotAFaithfulReplacement() throws IOException {
        Path file = put(inbox, "a.csv", "x");
        Content pinned = folder.resolve("a.csv").pinned();
        Path kept = Files.createLink(site.resolve("kept"), file);
        assertThat(pinned.hasChanged()).isFalse();
        Files.delete(file);
        assertThatThrownBy(() -> read(pinned)).isInstanceOf(ChangedException.class);
        Files.setLastModifiedTime(Files.copy(kept, file), Files.getLastModifiedTime(kept));
        assertThatThrownBy(() -> read(pinned)).isInstanceOf(ChangedException.class);
        assertThat(folder.resolve("a.csv")
                        .pinned()
                        .fingerprint()
                        .orElseThrow()
                        .looksLike(pinned.fingerprint().orElseThrow()))
                .isTrue();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aNameInAnyEncodingIsFoundAgainByItsText() throws IOException {
        Files.createDirectories(inbox);
        for (String name : List.of("caf%E9", "caf%E8", "caf%C3%A9", "caf%EE%BF%A9", "caf%EF%BF%BD", "caf%F0%9F")) {
            Files.writeString(Path.of(URI.create(inbox.toUri() + name + ".csv")), name);
        }
        List<String> paths = select("caf*.csv");
        assertThat(paths).hasSize(6).doesNotHaveDuplicates().contains("café.csv");
        for (Connection.Match match : folder.select(Glob.parse("*"))) {
            assertThat(read(folder.resolve(match.content().uri().path()))).isEqualTo(read(match.content()));
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void namesDoNotDependOnTheLocale() throws Exception {
        ProcessBuilder child = new ProcessBuilder(Disk.java(WritesAndLists.class, inbox)).redirectErrorStream(true);
        child.environment().put("LC_ALL", "C");
        assertThat(new String(child.start().getInputStream().readAllBytes(), UTF_8))
                .endsWith("größe/注文.csv");
        assertThat(select("**")).containsExactly("größe/注文.csv");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void seesTheWritersOfThisAndOtherProcessesButNoReaders() throws Exception {
        Stream.of("ours.csv", "theirs.csv", "read.csv", "sub/ours.csv").forEach(path -> put(inbox, path, ""));
        List<ByteContent> files = folder.select(Glob.parse("**")).stream()
                .map(match -> (ByteContent) match.content())
                .toList();
        Process writer = new ProcessBuilder("cat")
                .redirectOutput(inbox.resolve("theirs.csv").toFile())
                .start();
        try (OutputStream ours = Files.newOutputStream(inbox.resolve("ours.csv"));
                InputStream reader = Files.newInputStream(inbox.resolve("read.csv"))) {
            ours.write(reader.readAllBytes());
            assertThat(folder.openForWriting(files))
                    .map(file -> file.uri().path())
                    .containsExactlyInAnyOrder("ours.csv", "theirs.csv");
        } finally {
            writer.destroyForcibly().waitFor();
        }
        assertThat(folder.openForWriting(files)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "in, /base/in",
        "../in, /in",
        "/a:b, /a:b",
        "file:in, /base/in",
        "file:///a%20b+c 5%, /a b+c 5%",
        "FILE://localhost/a, /a"
    })
    void aConnectionIsAPathOrAFileUri(String uri, String path) {
        assertThat(((LocalFolder) connect(uri)).folder()).hasToString(path);
    }

    @Test
    void otherUrisAreNotLocalFolders() {
        assertThat(List.of("jdbc:h2:./db", "s3://bucket", "sftp://host/in")).noneMatch(new LocalFolderKind()::accepts);
        assertThatThrownBy(() -> connect("file://srv/in"))
                .isInstanceOf(InvalidException.class)
                .hasMessageContaining("three slashes");
    }

    private static Connection connect(String uri) {
        Arguments arguments = Arguments.none().with(ConnectionSettings.URI, uri);
        return ServiceLoader.load(ConnectionKind.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(kind -> kind.accepts(uri))
                .findFirst()
                .orElseThrow()
                .create(new ConnectionSettings("in", arguments, Path.of("/base"), ClassLoader.getSystemClassLoader()));
    }

    private List<String> select(String glob) {
        return folder.select(Glob.parse(glob)).stream()
                .map(match -> match.content().uri().path())
                .toList();
    }

    /** Writes a file whose name is not ASCII, and prints the path under which it then finds it. */
    static final class WritesAndLists {

        private WritesAndLists() {}

        public static void main(String[] arguments) {
            LocalFolder folder = LocalFolder.of("inbox", Path.of(arguments[0]));
            try (FileTransaction transaction = folder.begin(new NotedIntent().context("unit"))) {
                Disk.write(transaction, "größe/注文.csv", FileTransaction.Placement.NEW, "");
                transaction.commit(0);
            }
            System.out.writeBytes(
                    folder.select(Glob.parse("größe/*")).get(0).groups().get(0).getBytes(UTF_8));
            System.out.flush();
        }
    }
}
