package dev.sluice.runner.service;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.typed.Entry;
import dev.sluice.runner.control.ParkingSizes;
import dev.sluice.runner.engine.Run;
import dev.sluice.runner.engine.Timing;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.journal.Journal;
import dev.sluice.runner.journal.RunHistory;
import dev.sluice.runner.journal.RunHistory.Account;
import dev.sluice.runner.journal.RunHistory.PastRun;
import dev.sluice.runner.journal.Tenure;
import dev.sluice.runner.metrics.Metrics;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.service.agenda.Order;
import dev.sluice.runner.service.folder.PipelineFolder;
import dev.sluice.runner.service.watch.FolderWatch;
import dev.sluice.runner.testing.TestSite;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import reactor.test.scheduler.VirtualTimeScheduler;

/** A service on a real folder and journal, whose time and runs are moved by hand, all on the test's thread. */
final class VirtualService implements AutoCloseable {
    static final Instant START = Instant.parse("2026-01-10T12:00:00Z");
    static final Duration SHUTDOWN_TIMEOUT = Duration.ofSeconds(30);

    private final TestSite site;
    private final List<HandRun> runs = new ArrayList<>();
    private final Metrics metrics = new Metrics(new ParkingSizes(Map::of), List.of(), Clock.systemUTC());
    private VirtualTimeScheduler time = VirtualTimeScheduler.create();
    private Instant clockAtZero = START;
    private boolean journalDown;
    private Runnable beforeScheduling = () -> {};
    private Service service;

    VirtualService(TestSite site) {
        this.site = site;
    }

    static String stream(String version) {
        return spec("", version, "stream");
    }

    static String batch(String arguments, String version) {
        return spec(arguments, version, "batch");
    }

    private static String spec(String arguments, String version, String type) {
        return """
            arguments: {%s}
            steps: [{name: %s, operation: select, arguments: {data-selector: "*.csv@inbox", processing-type: %s}}]
            """.formatted(arguments, version, type);
    }

    /** Starts anew. What ran before is left as after a crash. */
    void start() {
        clockAtZero = now();
        time.dispose();
        time = VirtualTimeScheduler.create();
        InstantSource source = this::now;
        Timing timing = new Timing(source.withZone(ZoneOffset.UTC), time, time);
        Journal journal = site.site().environment().journal();
        Optional<Supervision.Cluster> cluster = journal.peers().map(peers -> new Supervision.Cluster(journal, peers));
        Supervision shared = new Supervision(this::run, new History(), cluster, timing, SHUTDOWN_TIMEOUT, metrics);
        service = new Service(
                new PipelineFolder(site.path("pipelines"), site.site().manifests()), shared, () -> {});
        service.start();
    }

    Service service() {
        return service;
    }

    Metrics metrics() {
        return metrics;
    }

    Instant now() {
        return clockAtZero.plusNanos(time.now(TimeUnit.NANOSECONDS));
    }

    void pass(Duration duration) {
        time.advanceTimeBy(duration);
    }

    void look(int times) {
        pass(Service.LOOK_INTERVAL.multipliedBy(times));
    }

    /** Lets the watch see what was done to the folder. */
    void settle() {
        look(FolderWatch.LOOKS_TO_SETTLE);
    }

    void deploy(String name, String spec) {
        site.deploy(name, spec);
        settle();
    }

    /** Timers do not notice. */
    void moveClock(Duration by) {
        clockAtZero = clockAtZero.plus(by);
    }

    void setJournalDown(boolean down) {
        journalDown = down;
    }

    /** Has something happen when the service is next about to record a schedule, as if it were paused there. */
    void pauseBeforeScheduling(Runnable meanwhile) {
        beforeScheduling = () -> {
            beforeScheduling = () -> {};
            meanwhile.run();
        };
    }

    CompletableFuture<PipelineStatus> tell(String name, Order order) {
        return service.order(name, order).orElseThrow();
    }

    List<HandRun> runs() {
        return runs;
    }

    HandRun lastRun() {
        return runs.get(runs.size() - 1);
    }

    List<String> versionsRun() {
        return runs.stream().map(HandRun::version).toList();
    }

    PipelineStatus status(String name) {
        return service.pipeline(name).orElseThrow();
    }

    State state(String name) {
        return status(name).state();
    }

    @Override
    public void close() {
        time.dispose();
        metrics.close();
        site.close();
    }

    private Run run(Pipeline pipeline, List<RunListener> listeners, Optional<Tenure> held) {
        runs.add(new HandRun(pipeline, listeners, now()));
        return lastRun();
    }

    /** The real history, behind a switch. */
    private final class History implements RunHistory {

        @Override
        public void record(PastRun run) {
            real().record(run);
        }

        @Override
        public List<PastRun> recent(String pipeline, int limit) {
            return real().recent(pipeline, limit);
        }

        @Override
        public Optional<Instant> scheduledUntil(String pipeline) {
            return real().scheduledUntil(pipeline);
        }

        @Override
        public void advanceSchedule(String pipeline, Instant time) {
            beforeScheduling.run();
            real().advanceSchedule(pipeline, time);
        }

        @Override
        public void correctSchedule(String pipeline, Instant wrong, Instant time) {
            real().correctSchedule(pipeline, wrong, time);
        }

        @Override
        public Optional<Instant> trigger(String pipeline) {
            return real().trigger(pipeline);
        }

        @Override
        public void addTrigger(String pipeline, Instant time) {
            real().addTrigger(pipeline, time);
        }

        @Override
        public void meetTrigger(String pipeline, Instant trigger) {
            real().meetTrigger(pipeline, trigger);
        }

        @Override
        public void forgetRuns(String pipeline) {
            real().forgetRuns(pipeline);
        }

        @Override
        public void forget(String pipeline) {
            real().forget(pipeline);
        }

        @Override
        public boolean isStopped(String pipeline) {
            return real().isStopped(pipeline);
        }

        @Override
        public void setStopped(String pipeline, boolean stopped) {
            real().setStopped(pipeline, stopped);
        }

        @Override
        public void keep(List<Account> accounts) {
            real().keep(accounts);
        }

        @Override
        public List<Entry> accounts(String pipeline, int limit) {
            return real().accounts(pipeline, limit);
        }

        private RunHistory real() {
            if (journalDown) {
                throw new UnavailableException("The journal is locked.");
            }
            return site.site().environment().journal().runs();
        }
    }
}
