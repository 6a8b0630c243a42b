package dev.sluice.connections.system.file.write;

import static dev.sluice.connections.store.FileTransaction.Placement.APPEND;
import static dev.sluice.connections.store.FileTransaction.Placement.NEW;
import static dev.sluice.connections.store.FileTransaction.Placement.REPLACE;
import static dev.sluice.connections.system.file.Disk.contents;
import static dev.sluice.connections.system.file.Disk.put;
import static dev.sluice.connections.system.file.Disk.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.NotedIntent;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.connections.system.file.disk.OwnNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stops a write at its intent, rebuilds on disk what a crash at each later point would leave, and repeats it. */
class RecoveryTest {

    private static final String ROWS = "2,b\n3,c\n";

    private final Path out;
    private final NotedIntent intent = new NotedIntent();

    RecoveryTest(@TempDir Path site) throws IOException {
        this.out = Files.createDirectory(site.toRealPath().resolve("out"));
    }

    @Test
    void beforeThePlanARepeatStartsAfreshAndSparesTheSourceOfALinkedDraft() throws IOException {
        put(out, "source.csv", "source");
        intent.beforeRecording(RecoveryTest::crash);
        assertThatThrownBy(() -> commit(transaction -> {
                    transaction.adopt(LocalFolder.of("in", out).resolve("source.csv"), "a.csv", NEW);
                    write(transaction, "b.csv", NEW, "first try");
                }))
                .hasMessage("crash");
        intent.beforeRecording(() -> {});
        commit(transaction -> write(transaction, "c.csv", NEW, "second try"));
        assertThat(contents(out)).isEqualTo(Map.of("source.csv", "source", "c.csv", "second try"));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void afterThePlanARepeatPublishesWhatIsLeft(int published) throws IOException {
        put(out, "old.csv", "old");
        put(out, "log.csv", "1,a\n");
        List<Draft> drafts = plan(transaction -> {
            write(transaction, "sub/new.csv", NEW, ROWS);
            write(transaction, "old.csv", REPLACE, ROWS);
            write(transaction, "first.csv", APPEND, ROWS);
            write(transaction, "log.csv", APPEND, ROWS);
        });
        for (Draft draft : drafts.subList(0, published)) {
            Files.move(draft.file(), draft.target(), StandardCopyOption.ATOMIC_MOVE);
        }
        recover();
        recover();
        assertThat(contents(out))
                .isEqualTo(Map.of("sub/new.csv", ROWS, "old.csv", ROWS, "first.csv", ROWS, "log.csv", "1,a\n" + ROWS));
    }

    @ParameterizedTest
    @EnumSource(names = {"NEW", "APPEND"})
    void aDraftThatIsLinkedButNotYetUnlinkedIsNotPublishedAgain(FileTransaction.Placement placement)
            throws IOException {
        Draft draft = plan(transaction -> write(transaction, "a.csv", placement, ROWS))
                .get(0);
        Files.createLink(draft.target(), draft.file());
        recover();
        assertThat(contents(out)).isEqualTo(Map.of("a.csv", ROWS));
    }

    @Test
    void aTargetThatWasTakenAwayDoesNotComeAgain() throws IOException {
        commit(transaction -> write(transaction, "sub/a.csv", APPEND, ROWS));
        Files.delete(out.resolve("sub/a.csv"));
        Files.delete(out.resolve("sub"));
        recover();
        assertThat(out).isEmptyDirectory();
    }

    @Test
    void aNameThatIsTakenAfterThePlanIsNotOverwritten() throws IOException {
        intent.afterRecording(() -> put(out, "a.csv", "theirs"));
        commit(transaction -> write(transaction, "a.csv", NEW, "ours"));
        assertThat(contents(out)).isEqualTo(Map.of("a.csv", "theirs", "a.2.csv", "ours"));
    }

    @Test
    void aFailureAfterThePlanIsAnOutageThatARetryCompletes() throws IOException {
        intent.afterRecording(() -> put(out, "a.csv/obstacle", ""));
        assertThatThrownBy(() -> commit(transaction -> write(transaction, "a.csv", REPLACE, ROWS)))
                .isInstanceOf(UnavailableException.class);
        assertThatThrownBy(this::recover).isInstanceOf(UnavailableException.class);
        Files.move(out.resolve("a.csv"), out.resolveSibling("aside"));
        recover();
        assertThat(contents(out)).isEqualTo(Map.of("a.csv", ROWS));
    }

    @Test
    void aPlanHoldsWhenItsFolderHasMoved() throws IOException {
        plan(transaction -> write(transaction, "a.csv", NEW, ROWS));
        Path moved = Files.move(out, out.resolveSibling("moved"));
        LocalFolder.of("out", moved).begin(intent.context("unit")).close();
        assertThat(contents(moved)).isEqualTo(Map.of("a.csv", ROWS));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 4, 7, 8})
    void anAppendCutShortIsCompletedByItsRepeat(int copied) throws IOException {
        crashInAppend("1,a\n" + ROWS.substring(0, copied));
        recover();
        assertThat(contents(out)).isEqualTo(Map.of("log.csv", "1,a\n" + ROWS));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 8})
    void anAppendCutShortIsCompletedByWhoeverAppendsNext(int copied) throws IOException {
        crashInAppend("1,a\n" + ROWS.substring(0, copied));
        try (FileTransaction next = LocalFolder.of("other", out).begin(WriteContext.plain())) {
            next.lockForAppend("log.csv");
            assertThat(out.resolve("log.csv")).hasContent("1,a\n" + ROWS);
            write(next, "log.csv", APPEND, "4,d\n");
            next.commit(1);
        }
        recover();
        assertThat(contents(out)).isEqualTo(Map.of("log.csv", "1,a\n" + ROWS + "4,d\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    1,a;2,x;         | 1,a;2,x;2,b;3,c;
                    1,a;2,b;9,x;     | 1,a;2,b;9,x;3,c;
                    1,a;2,b;3,c;9,x; | 1,a;2,b;3,c;9,x;
                    ''               | 2,b;3,c;
                    """)
    void whatOthersDidToTheFileAfterTheCrashIsKept(String found, String mended) throws IOException {
        crashInAppend(found.replace(';', '\n'));
        recover();
        assertThat(contents(out)).isEqualTo(Map.of("log.csv", mended.replace(';', '\n')));
    }

    @Test
    void aPlannedAppendFollowsItsTargetAsItIsByThen() throws IOException {
        put(out, "grown.csv", "1,a\n");
        put(out, "gone.csv", "1,a\n");
        plan(transaction ->
                Stream.of("grown.csv", "gone.csv", "come.csv").forEach(path -> write(transaction, path, APPEND, ROWS)));
        put(out, "grown.csv", "1,a\n" + ROWS);
        Files.delete(out.resolve("gone.csv"));
        put(out, "come.csv", "1,a\n");
        recover();
        assertThat(contents(out))
                .isEqualTo(Map.of("grown.csv", "1,a\n" + ROWS + ROWS, "gone.csv", ROWS, "come.csv", "1,a\n" + ROWS));
    }

    @Test
    void aLockFileThatACrashLeftOnAnEmptyTargetIsRemoved() throws IOException {
        Path target = put(out, "a.csv", "");
        commit(transaction -> write(transaction, "a.csv", NEW, ROWS));
        Files.createFile(OwnNames.beside(target, "", ".lock"));
        recover();
        assertThat(contents(out)).isEqualTo(Map.of("a.csv", ROWS));
    }

    @Test
    void onlyDraftsThatNothingWillComeBackForAreSwept() throws IOException {
        plan(transaction -> write(transaction, "planned.csv", NEW, ROWS));
        put(out, ".sluice-abc-1-1000-old-0.draft", "from another machine, long ago");
        try (FileTransaction live = LocalFolder.of("out", out).begin(WriteContext.plain());
                FileTransaction sweeper = LocalFolder.of("out", out).begin(WriteContext.plain())) {
            write(live, "live.csv", NEW, ROWS);
            write(sweeper, "aborted.csv", NEW, ROWS);
            live.commit(2);
        }
        recover();
        assertThat(contents(out)).isEqualTo(Map.of("planned.csv", ROWS, "live.csv", ROWS));
    }

    /** Leaves an append past its commit point, with the dead writer's lock file and the target as given. */
    private void crashInAppend(String found) throws IOException {
        Path target = put(out, "log.csv", "1,a\n");
        new PendingAppend(target)
                .commit(plan(transaction -> write(transaction, "log.csv", APPEND, ROWS))
                        .get(0));
        Files.createFile(OwnNames.beside(target, "", ".lock"));
        Files.writeString(target, found);
    }

    private List<Draft> plan(Consumer<FileTransaction> writes) throws IOException {
        intent.afterRecording(RecoveryTest::crash);
        assertThatThrownBy(() -> commit(writes)).hasMessage("crash");
        return Plan.decode(intent.recall().orElseThrow(), out).drafts();
    }

    private void commit(Consumer<FileTransaction> writes) {
        try (FileTransaction transaction = LocalFolder.of("out", out).begin(intent.context("unit"))) {
            assertThat(transaction.committedBefore()).isEmpty();
            writes.accept(transaction);
            transaction.commit(42);
        }
    }

    private static void crash() {
        throw new IllegalStateException("crash");
    }

    private void recover() {
        try (FileTransaction transaction = LocalFolder.of("out", out).begin(intent.context("unit"))) {
            assertThat(transaction.committedBefore()).hasValue(42);
        }
    }
}
