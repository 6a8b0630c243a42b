package dev.sluice.runner.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.testing.TestPostgres;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.runner.engine.Replayer;
import dev.sluice.runner.journal.Journal;
import dev.sluice.runner.journal.Lane;
import dev.sluice.runner.journal.ParkingRegister;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.scope.Environment;
import dev.sluice.runner.testing.TestSite;
import dev.sluice.runner.testing.VirtualRuns;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Kills a delivery at each boundary in turn, recovers, and looks for each row: it is there once, or it is parked. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class CrashTest {
    private static final long SEED = 20_260_131;
    private static final String BAD = "id\n-1\n\"never closed\n";

    private Random random;
    private TestSite site;
    private int round;

    enum Target {
        H2("t%d@h2"),
        SQLITE("t%d@db"),
        POSTGRESQL("t%d@pg"),
        NEW_FILE("t%d/${input_name}@out"),
        APPENDED_FILE("t%d.csv@out");

        private final String uri;

        Target(String uri) {
            this.uri = uri;
        }
    }

    enum Shape {
        STREAM_STEP,
        WINDOW,
        TWO_TARGETS
    }

    /** What one round dropped, and where it should end up. */
    private record Dropped(List<String> ids, List<String> targets) {}

    @BeforeEach
    void openSite(@TempDir Path root) {
        random = new Random(SEED);
        site = new TestSite(root)
                .connection("h2", "{uri: 'jdbc:h2:h2'}")
                .connection("pg", "{uri: '" + TestPostgres.freshDatabase().url() + "'}");
        chooseJournal(site);
    }

    /** The embedded one needs no word. */
    void chooseJournal(TestSite on) {}

    @AfterEach
    void closeSite() {
        site.close();
    }

    /** Each target and each shape also meets each way of settling. */
    List<Arguments> everyTargetInEveryShape() {
        List<String> ways = new ArrayList<>(List.of("drop", "archive", "keep"));
        List<Arguments> cases = new ArrayList<>();
        for (Target target : Target.values()) {
            Iterator<String> way = ways.iterator();
            Stream.of(Shape.values()).forEach(shape -> cases.add(Arguments.of(target, shape, way.next())));
            Collections.rotate(ways, 1);
        }
        return cases;
    }

    @ParameterizedTest
    @MethodSource("everyTargetInEveryShape")
    void eachRowIsLoadedOnceOrItsFileIsParked(Target target, Shape shape, String onSuccess) {
        assertExactlyOnceThrough(Crash::new, target, shape, onSuccess);
    }

    @Test
    void aRunThatGivesUpOnAnOutageLeavesNothingToBeDoneTwice() {
        assertExactlyOnceThrough(Crash::outageAt, Target.NEW_FILE, Shape.TWO_TARGETS, "archive");
    }

    private void assertExactlyOnceThrough(IntFunction<Crash> fault, Target target, Shape shape, String onSuccess) {
        List<String> places = crashEverywhere(fault, crash -> {
            Dropped dropped = dropFiles(target, shape);
            crashAndRecover(pipeline(dropped, shape, onSuccess, ""), crash);

            String place = crash.place().orElse("no crash");
            for (String uri : dropped.targets()) {
                assertThat(idsIn(uri)).as("%s, %s", uri, place).containsExactlyInAnyOrderElementsOf(dropped.ids());
            }
            assertThat(parked()).as(place).containsExactly(BAD);
            assertThat(site.files("home/parking/job" + round)).as(place).noneMatch(path -> path.endsWith(".draft"));
            assertThat(site.files("inbox/" + round)).as(place).hasSize(onSuccess.equals("keep") ? 2 : 0);
            assertThat(site.files("home/archive/job" + round)).as(place).hasSize(onSuccess.equals("archive") ? 2 : 0);
            assertThat(site.files("out")).as(place).noneMatch(path -> path.startsWith(".") || path.contains("/."));
            assertThat(journal().deliveries(Lane.of("job" + round)).open())
                    .as(place)
                    .isEmpty();
        });

        assertThat(places)
                .containsAnyOf("before DeliveryLog.take", "before DeliveryLog.contest")
                .contains("after Transaction.commit", "after Intent.record")
                .contains("after Removal.detach", "before ParkingRegister.confirm", "after DeliveryLog.close");
    }

    @Test
    void withoutReceiptsSomeCrashLoadsRowsTwice() {
        List<String> doubled = new ArrayList<>();

        crashEverywhere(crash -> {
            Dropped dropped = dropFiles(Target.SQLITE, Shape.WINDOW);
            crashAndRecover(pipeline(dropped, Shape.WINDOW, "drop", "delivery: at-least-once"), crash);

            List<String> loaded = idsIn(dropped.targets().get(0));
            assertThat(loaded).containsAll(dropped.ids());
            if (loaded.size() > dropped.ids().size()) {
                doubled.add(crash.place().orElseThrow());
            }
        });

        assertThat(doubled).contains("after Transaction.commit");
    }

    @Test
    void rowsReadAreRowsLoadedPlusRowsRejected() {
        crashEverywhere(crash -> {
            site.sql("create table t" + round + " (id integer primary key)");
            site.write("inbox/" + round + "/a.csv", "id\n1\nx\n2\n");
            Dropped dropped = new Dropped(List.of("1", "2"), List.of("t" + round + "@db"));
            crashAndRecover(pipeline(dropped, Shape.WINDOW, "drop", "max-rejected-records: 1"), crash);

            String place = crash.place().orElse("no crash");
            assertThat(idsIn(dropped.targets().get(0))).as(place).isEqualTo(dropped.ids());
            assertThat(parked())
                    .as(place)
                    .singleElement()
                    .asString()
                    .startsWith("id,line,error\nx,3,")
                    .hasLineCount(2);
        });
    }

    @Test
    void eachPieceOfASplitFileIsLoadedOnceOrParkedAlone() {
        crashEverywhere(crash -> {
            site.sql("create table t" + round + " (id integer)");
            site.write("inbox/" + round + "/a.csv", "id\n1\nx\n2\n3\n4\n");
            crashAndRecover(site.pipeline("job" + round, """
                    arguments: {on-error-action: park, poll-interval: 1m, window-max-size: 2}
                    steps:
                      - operation: select
                        arguments: {data-selector: "%1$d/*.csv@inbox", processing-type: stream, stable-for: 0s, on-success: drop}
                      - {operation: split}
                      - {operation: insert, arguments: {target-data-uri: t%1$d@db}}
                    """.formatted(round)), crash);

            assertThat(idsIn("t" + round + "@db"))
                    .as("%s", crash.place())
                    .containsExactlyInAnyOrder("1", "2", "3", "4");
            assertThat(parked()).as("%s", crash.place()).containsExactly("id\nx\n");
        });
    }

    @Test
    void aWindowThatPassesThroughAQueryIsCountedOnce() {
        crashEverywhere(crash -> {
            site.write("inbox/" + round + "/a.csv", "id\n1\n2\n");
            site.write("inbox/" + round + "/b.csv", BAD);
            site.write("inbox/" + round + "/c.csv", "id\n4\n");
            crashAndRecover(site.pipeline("job" + round, """
                    arguments: {on-error-action: park, poll-interval: 1m, retry-count: 0}
                    steps:
                      - operation: select
                        arguments: {data-selector: "%1$d/*.csv@inbox", processing-type: stream, stable-for: 0s, on-success: drop}
                      - {operation: sql, arguments: {query: select sum(id) as total from input}}
                      - {operation: insert, arguments: {target-data-uri: t%1$d@db}}
                    """.formatted(round)), crash);

            String place = crash.place().orElse("no crash");
            assertThat(idsIn("t" + round + "@db")).as(place).containsExactly("7");
            assertThat(parked()).as(place).containsExactly(BAD);
            assertThat(site.files("inbox/" + round)).as(place).isEmpty();
        });
    }

    @Test
    void eachRowBehindACursorIsDeliveredOnce() {
        site.sql("create table events (id integer, day text)");
        site.sql("insert into events values (1, 'a'), (2, 'a'), (3, 'a'), (4, 'b'), (5, 'b')");

        crashEverywhere(crash -> {
            crashAndRecover(site.pipeline("job" + round, """
                    steps:
                      - operation: select
                        arguments: {data-selector: events@db, cursor-columns: [day], cursor-batch-size: 2, cursor-delay: 0s}
                      - {operation: insert, arguments: {target-data-uri: t%d@pg, processing-type: stream}}
                    """.formatted(round)), crash);

            assertThat(idsIn("t" + round + "@pg"))
                    .as("%s", crash.place())
                    .containsExactlyInAnyOrder("1", "2", "3", "4", "5");
        });
    }

    @Test
    void aReplayThatIsKilledCanBeRepeated() {
        crashEverywhere(crash -> {
            site.write("inbox/" + round + "/a.csv", BAD);
            Dropped mended = new Dropped(List.of("1"), List.of("t" + round + "@db", "t" + round + ".csv@out"));
            Pipeline pipeline = pipeline(mended, Shape.TWO_TARGETS, "drop", "");
            new VirtualRuns(site.site().environment()).run(pipeline);
            site.write("home/" + entries().get(0).parked().location().path(), "id\n1\n");

            try {
                replayAll(pipeline, crash.around(site.site()));
            } catch (IllegalStateException killed) {
                assertThat(crash.place()).isPresent();
            }
            replayAll(pipeline, site.site().environment());

            mended.targets()
                    .forEach(uri ->
                            assertThat(idsIn(uri)).as("%s", crash.place()).containsExactly("1"));
            assertThat(site.files("home/parking/job" + round))
                    .as("%s", crash.place())
                    .isEmpty();
            assertThat(entries()).isEmpty();
        });
    }

    private List<String> crashEverywhere(Consumer<Crash> scenario) {
        return crashEverywhere(Crash::new, scenario);
    }

    /** Gives each round the next boundary, until one has none left to die at. */
    private List<String> crashEverywhere(IntFunction<Crash> fault, Consumer<Crash> scenario) {
        List<String> places = new ArrayList<>();
        for (round = 0; ; round++) {
            Crash crash = fault.apply(round);
            scenario.accept(crash);
            if (crash.place().isEmpty()) {
                assertThat(places).hasSizeGreaterThan(10);
                return places;
            }
            places.add(crash.place().get());
        }
    }

    /** Now and then the recovery is killed too. */
    private void crashAndRecover(Pipeline pipeline, Crash crash) {
        new VirtualRuns(crash.around(site.site())).run(pipeline);
        if (random.nextInt(4) == 0) {
            new VirtualRuns(new Crash(random.nextInt(16)).around(site.site())).run(pipeline);
        }
        assertThat(new VirtualRuns(site.site().environment()).run(pipeline).error())
                .isEmpty();
    }

    private void replayAll(Pipeline pipeline, Environment environment) {
        try (Replayer replayer = new VirtualRuns(environment).engine().replayer(pipeline, List.of())) {
            entries().forEach(entry -> assertThat(replayer.replay(entry, false)).isEmpty());
        }
    }

    /** Two good files and a bad one, the same in each round of a case, so that its boundaries stay in their places. */
    private Dropped dropFiles(Target target, Shape shape) {
        Random layout = new Random(SEED + (target + " " + shape).hashCode());
        List<String> ids = new ArrayList<>();
        List<String> contents = new ArrayList<>(List.of(BAD));
        for (int file = 0; file < 2; file++) {
            List<String> own = IntStream.rangeClosed(0, layout.nextInt(3))
                    .mapToObj(n -> "" + (ids.size() + n))
                    .toList();
            contents.add("id\n" + String.join("\n", own) + "\n");
            ids.addAll(own);
        }
        Collections.shuffle(contents, layout);
        for (int file = 0; file < contents.size(); file++) {
            site.write("inbox/" + round + "/" + file + ".csv", contents.get(file));
        }
        String uri = target.uri.formatted(round);
        return new Dropped(ids, shape == Shape.TWO_TARGETS ? List.of(uri, "second" + round + "@db") : List.of(uri));
    }

    /** Of two targets, the first is written for each file and the second by window. */
    private Pipeline pipeline(Dropped dropped, Shape shape, String onSuccess, String transferArguments) {
        StringBuilder spec = new StringBuilder("""
                arguments: {on-error-action: park, poll-interval: 1m, retry-count: 0}
                steps:
                  - operation: select
                    arguments: {data-selector: "%d/*.csv@inbox", processing-type: stream, stable-for: 0s, on-success: %s}
                """.formatted(round, onSuccess));
        String type = shape == Shape.WINDOW ? "batch" : "stream";
        for (String uri : dropped.targets()) {
            spec.append(
                    "  - {operation: insert, arguments: {target-data-uri: '%s', processing-type: %s, output-type: inputs, %s}}\n"
                            .formatted(uri, type, transferArguments));
            type = "batch";
        }
        return site.pipeline("job" + round, spec.toString());
    }

    private List<String> idsIn(String target) {
        DataUri selector = DataUri.parse(target.replace("${input_name}", "*"), "");
        List<String> ids = new ArrayList<>();
        for (Resource resource : site.site().environment().catalog().select(selector)) {
            try (RowReader rows = resource.openRows()) {
                rows.forEach(batch ->
                        IntStream.range(0, batch.size()).forEach(row -> ids.add(Values.text(batch.get(row, 0)))));
            }
        }
        return ids;
    }

    /** The content of each parked file, which the journal must list, each once. */
    private List<String> parked() {
        String folder = "parking/job" + round + "/";
        List<String> onDisk = site.files("home/" + folder).stream()
                .filter(path -> !path.contains("/."))
                .map(path -> folder + path)
                .toList();
        assertThat(entries())
                .map(entry -> entry.parked().location().path())
                .containsExactlyInAnyOrderElementsOf(onDisk);
        return onDisk.stream().map(path -> site.read("home/" + path)).toList();
    }

    private List<ParkingRegister.Entry> entries() {
        return journal().parking().list(Optional.of("job" + round), Long.MAX_VALUE, 100);
    }

    private Journal journal() {
        return site.site().environment().journal();
    }
}
