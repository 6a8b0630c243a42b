package dev.sluice.runner.flow;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.runner.testing.EngineFixture;
import dev.sluice.runner.testing.TestSite;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.Test;

class UnzipTest extends EngineFixture {
    private static final String TO_OUT = "target-data-uri: 'x/${entry_path}@out'";
    private static final String PRINT = "{operation: print, arguments: {format: csv}}";
    private static final Instant NOON = Instant.parse("2024-03-05T12:00:00Z");

    @Test
    void eachKindOfArchiveIsToldByItsContentAndLitterIsPassedOver() throws IOException {
        String[] entries = {"./top/a.csv", GOOD, "top/.keep", "", "__MACOSX/top/._a.csv", "x", "top/.DS_Store", "x"};
        site.write("inbox/1.bin", zip(entries));
        site.write("inbox/2.zip", tar(entries));
        site.write("inbox/3", gzip(tar(entries)));

        succeeds(run(unzip("strip-components: 1, target-data-uri: '${input_logical_name}/@out'")));

        assertThat(site.files("out")).containsExactly("1/.keep", "1/a.csv", "2/.keep", "2/a.csv", "3/.keep", "3/a.csv");
        assertThat(site.read("out/3/a.csv")).isEqualTo(GOOD);
    }

    @Test
    void namesAreReadInUtf8OrTheOldCodePageAndWithBackslashes() throws IOException {
        site.write("inbox/1.zip", zipIn("IBM437", "old\\Größe.csv", GOOD));
        site.write("inbox/2.zip", zipIn("UTF-8", "new/Größe.csv", GOOD));

        TestSite.Result result = run(unzip(TO_OUT), "{operation: list}", PRINT);

        assertThat(succeeds(result)).contains("x/old/Größe.csv", "x/new/Größe.csv");
    }

    @Test
    void theSelectorGivesGroupsAndTheResultsDescribeEachEntry() throws IOException {
        site.write("inbox/a.tar", tar("d/sales-eu.csv", GOOD, "d/readme.txt", "hi"));

        TestSite.Result result = run(
                unzip("entry-selector: '*/sales-*.csv', output-type: results,"
                        + " target-data-uri: '${entry_2}/${entry_logical_name}.${entry_media_subtype}@out'"),
                PRINT);

        assertThat(succeeds(result))
                .startsWith("target_data_uri,entry_path,entry_media_type,entry_size,entry_update_time\n"
                        + "eu/sales-eu.csv@out,d/sales-eu.csv,text/csv,19,2024-03-05");
        assertThat(site.files("out")).containsExactly("eu/sales-eu.csv");
        assertThat(run(unzip("target-data-uri: '${entry_1}@out'")).err()).contains("entry_1");
        assertThat(run(unzip("target-data-uri: '@db'")).err()).contains("Unpack to a folder");
    }

    @Test
    void mapSendsOnTheFolderWhichIsListedButNotRead() throws IOException {
        site.write("inbox/a.zip", zip("d/a.csv", GOOD));
        String map = unzip("stream-type: map, target-data-uri: 'x/${input_logical_name}@out'");

        assertThat(succeeds(run(
                        map, "{operation: list, arguments: {attributes: [path, kind, media_type, size, md5]}}", PRINT)))
                .endsWith("x/a,directory,inode/directory,,\n");
        for (String reader : List.of(PRINT, STORE_EACH, "{operation: move, arguments: {target-data-uri: y/@out}}")) {
            assertThat(run(map, reader).err()).contains("x/a@out is a folder", "stream-type: split");
        }
        assertThat(site.files("out")).containsExactly("x/a/d/a.csv");
        assertThat(succeeds(run(unzip(TO_OUT + ", output-type: inputs"), "{operation: list}", PRINT)))
                .contains("a.zip");
    }

    @Test
    void anEntryThatCouldLandOutsideLeavesNothingOfItsArchive() throws IOException {
        for (String name : List.of(
                "top/../../b.csv",
                "../top/b.csv",
                "top\\..\\..\\b.csv",
                site.path("b.csv").toString(),
                "C:\\b.csv")) {
            refused(zip("top/a.csv", GOOD, name, GOOD), "outside the target");
        }
        refused(tar("top/a.csv", GOOD, "top/link", "->../../inbox"), "has the link");
        refused(tar("top/a.csv", GOOD, "other/a.csv", OTHER), "would both be x/a.csv@out");
    }

    @Test
    void aLinkOrAFileThatIsInTheWayIsNotWrittenThrough() throws IOException {
        site.write("out/other/a.csv", OTHER);
        site.write("out/x/plain", OTHER);
        Files.createSymbolicLink(site.path("out/x/d"), site.path("out/other"));
        Files.createSymbolicLink(site.path("out/x/a.csv"), site.path("out/other/a.csv"));

        for (String name : List.of("d/a.csv", "a.csv", "plain/a.csv")) {
            site.write("inbox/a.zip", zip(name, GOOD));
            assertThat(run(unzip(TO_OUT)).err()).contains("Move that aside");
        }
        assertThat(site.read("out/other/a.csv")).isEqualTo(OTHER);
    }

    @Test
    void aCutCorruptOrEncryptedArchiveIsNamedAsSuch() throws IOException {
        byte[] zip = zip("d/a.csv", GOOD);
        byte[] tar = tar("d/a.csv", GOOD, "d/b.csv", GOOD);
        byte[] tgz = gzip(tar);
        int directory = new String(zip, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");

        refused(Arrays.copyOf(zip, zip.length - 30), "cut short");
        refused(Arrays.copyOf(tar, 520), "cut short");
        refused(Arrays.copyOf(tar, 1024), "cut short");
        refused(Arrays.copyOf(tgz, tgz.length - 4), "cut short");
        refused(flipped(zip, directory + 16), "is corrupt");
        refused(flipped(tar, 1026), "is corrupt");
        refused(flipped(tgz, tgz.length - 8), "is corrupt");
        refused(flipped(zip, directory + 8), "is encrypted");
        refused(GOOD.getBytes(UTF_8), "is not a zip, tar or tar.gz");
        refused(gzip(GOOD.getBytes(UTF_8)), "holds no tar");
    }

    @Test
    void expansionAndEntriesAreBounded() throws IOException {
        site.setting("limits", "{expansion: 10, expansion-after: 100KB, archive-entries: 2}");
        String[] large = {"d/a.txt", "0".repeat(80_000), "d/b.txt", "0".repeat(80_000)};
        String[] many = {"d/a", "", "d/b", "", "d/c", ""};

        refused(zip(large), "limits.expansion");
        refused(gzip(tar(large)), "limits.expansion");
        refused(zip(many), "limits.archive-entries");
        refused(tar(many), "limits.archive-entries");
    }

    @Test
    void namesakesInOneWindowAreNotMixedUp() throws IOException {
        site.write("inbox/1.zip", zip("a.csv", GOOD));
        site.write("inbox/2.zip", zip("a.csv", OTHER));

        runs.run(jobOn(
                "*@inbox", "", STREAM + ", on-success: drop", unzip(TO_OUT), "{operation: distinct}", STORE_WINDOW));

        assertThat(ids()).containsExactly("1", "2", "3");
        assertThat(site.read("out/x/a.csv")).isEqualTo(OTHER);
        assertThat(site.files("inbox")).isEmpty();
    }

    @Test
    void aBadEntryIsParkedAloneAndReplayed() throws IOException {
        site.write("inbox/1.zip", zip("a.csv", GOOD, "d/b.csv", BAD, "c.csv", OTHER));

        runs.run(jobOn("*@inbox", "on-error-action: park", STREAM + ", on-success: drop", unzip(TO_OUT), STORE_WINDOW));

        assertThat(ids()).containsExactly("1", "2", "3");
        assertThat(site.files("inbox")).isEmpty();
        assertThat(parkedNames()).containsExactly("b.csv");
        assertThat(site.read(parkedPaths().get(0))).isEqualTo(BAD);

        site.write(parkedPaths().get(0), "id,name\n7,Di\n");
        succeeds(site.sluice("parked", "replay", "--all"));
        assertThat(ids()).containsExactly("1", "2", "3", "7");
        assertThat(parkedNames()).isEmpty();
    }

    @Test
    void aRepeatGivesTheSameEntriesAndWritesNothingAgain() throws IOException {
        site.write("inbox/1.zip", zip("a.csv", GOOD, "b.csv", OTHER));
        String select = STREAM + ", on-success: drop";
        String failOnSecond = "{operation: error, arguments: {fail-every-n-count: 2}}";
        errorOf(runs.run(jobOn("*@inbox", "", select, unzip(TO_OUT), failOnSecond, STORE_EACH)));
        assertThat(ids()).containsExactly("1", "2");
        Files.delete(site.path("out/x/b.csv"));

        runs.run(jobOn("*@inbox", "", select, unzip(TO_OUT), STORE_EACH));

        assertThat(ids()).containsExactly("1", "2", "3");
        assertThat(site.files("out")).containsExactly("x/a.csv");
        assertThat(site.files("inbox")).isEmpty();
    }

    @Test
    void droppingAnEntryRemovesItsFileAndNotItsArchive() throws IOException {
        ByteArrayOutputStream outer = new ByteArrayOutputStream();
        try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(outer)) {
            zip.putArchiveEntry(new ZipArchiveEntry("inner.zip"));
            zip.write(zip("a.csv", GOOD));
            zip.closeArchiveEntry();
        }
        site.write("inbox/1.zip", outer.toByteArray());

        succeeds(run(unzip(TO_OUT), unzip(TO_OUT), store("source-operation: drop")));

        assertThat(ids()).containsExactly("1", "2");
        assertThat(site.files("out")).containsExactly("x/inner.zip");
        assertThat(site.files("inbox")).containsExactly("1.zip");
    }

    @Test
    void aManifestStandsForOneEntry() throws IOException {
        site.write("dump.tgz", gzip(tar("d/people.csv", GOOD, "d/make.sql", "create table made (n)")));
        site.write("dump--archive-entry.yml", "kind: archive-entry\nspec: {entry-path: d/people.csv}");
        site.write("sql.yml", "kind: archive-entry\nspec: {data-uri: dump.tgz, data-def: {entry-path: ./d/make.sql}}");
        site.write("typo.yml", "kind: archive-entry\nspec: {data-uri: dump.tgz, entry-path: people.csv}");
        site.write("bare.yml", "kind: archive-entry\nspec: {data-uri: dump.tgz}");

        succeeds(site.sluice("data", "copy", "dump--archive-entry.yml", "@db"));
        assertThat(ids()).containsExactly("1", "2");
        assertThat(site.files("out")).isEmpty();
        assertThat(succeeds(site.sluice("data", "print", "(dump--archive-entry.yml)@out", "--format", "csv")))
                .isEqualTo(GOOD);
        assertThat(site.read("out/d/people.csv")).isEqualTo(GOOD);
        succeeds(site.sluice("data", "execute", "((sql.yml)@out)@db"));
        assertThat(site.sql("select count(*) from made")).containsExactly("0");
        assertThat(site.sluice("data", "print", "(typo.yml)@out").err()).contains("has no file", "d/people.csv");
        assertThat(site.sluice("data", "print", "(bare.yml)@out").err()).contains("entry-path");
    }

    private void refused(byte[] archive, String reason) {
        site.write("inbox/a.bin", archive);
        TestSite.Result result = run(unzip(TO_OUT + ", strip-components: 1"));
        assertThat(result.err()).contains("a.bin", reason);
        assertThat(result.exitCode()).isOne();
        assertThat(site.path("out")).isEmptyDirectory();
    }

    private TestSite.Result run(String... steps) {
        site.write(
                "job.yml",
                TestSite.manifest("steps: [{operation: select, arguments: {data-selector: '*@inbox'}}, "
                        + String.join(", ", steps) + "]"));
        return site.sluice("run", "job.yml");
    }

    private static String succeeds(TestSite.Result result) {
        assertThat(result.exitCode()).as(result.err()).isZero();
        return result.out();
    }

    private static String unzip(String arguments) {
        return "{operation: unzip, arguments: {" + arguments + "}}";
    }

    private static byte[] flipped(byte[] bytes, int at) {
        byte[] changed = bytes.clone();
        changed[at] ^= 1;
        return changed;
    }

    private static byte[] zip(String... namesAndTexts) throws IOException {
        return zipIn("UTF-8", namesAndTexts);
    }

    /** The zip does not say which encoding its names have. */
    private static byte[] zipIn(String encoding, String... namesAndTexts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bytes)) {
            zip.setEncoding(encoding);
            zip.setUseLanguageEncodingFlag(false);
            for (int i = 0; i < namesAndTexts.length; i += 2) {
                // The library would mend a backslash in a name that it is given.
                String name = namesAndTexts[i];
                zip.putArchiveEntry(new ZipArchiveEntry(name) {
                    @Override
                    public String getName() {
                        return name;
                    }
                });
                zip.write(namesAndTexts[i + 1].getBytes(UTF_8));
                zip.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }

    /** A text that starts with an arrow makes a link. */
    private static byte[] tar(String... namesAndTexts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
            for (int i = 0; i < namesAndTexts.length; i += 2) {
                String text = namesAndTexts[i + 1];
                boolean link = text.startsWith("->");
                byte[] content = link ? new byte[0] : text.getBytes(UTF_8);
                TarArchiveEntry entry =
                        new TarArchiveEntry(namesAndTexts[i], link ? TarConstants.LF_SYMLINK : TarConstants.LF_NORMAL);
                entry.setLinkName(link ? text.substring(2) : "");
                entry.setSize(content.length);
                entry.setModTime(NOON.toEpochMilli());
                tar.putArchiveEntry(entry);
                tar.write(content);
                tar.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(plain);
        }
        return bytes.toByteArray();
    }
}
