package dev.sluice.runner.cli;

import dev.sluice.connections.config.Durations;
import dev.sluice.runner.alerts.Alerts;
import dev.sluice.runner.cli.call.ExitCode;
import dev.sluice.runner.cli.call.Invocation;
import dev.sluice.runner.cli.call.Signals;
import dev.sluice.runner.console.Console;
import dev.sluice.runner.console.Throughput;
import dev.sluice.runner.control.Controls;
import dev.sluice.runner.control.ParkingSizes;
import dev.sluice.runner.control.RunLog;
import dev.sluice.runner.engine.Engine;
import dev.sluice.runner.engine.Timing;
import dev.sluice.runner.http.AddressFile;
import dev.sluice.runner.http.Extension;
import dev.sluice.runner.http.HttpPort;
import dev.sluice.runner.journal.Journal;
import dev.sluice.runner.logging.LogIo;
import dev.sluice.runner.metrics.Metrics;
import dev.sluice.runner.service.Service;
import dev.sluice.runner.service.ServiceListener;
import dev.sluice.runner.site.Configuration;
import dev.sluice.runner.site.Site;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;

/** {@code sluice serve}. */
@Command(
        name = "serve",
        description = "Runs the pipelines folder as a service, until SIGTERM or Ctrl-C.",
        footerHeading = "%nExamples:%n",
        footer = {"  sluice serve", "  sluice serve --config /etc/sluice/sluice.yml --log-format json"})
final class ServeCommand implements Callable<Integer> {
    private static final Logger LOG = LoggerFactory.getLogger(ServeCommand.class);

    /** How long connections have to close. One that a step will not let go of never does. */
    private static final Duration CLOSING_TIME = Duration.ofSeconds(5);

    private final Invocation invocation;

    ServeCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        CompletableFuture<Void> signalled = new CompletableFuture<>();
        try (Signals signals = Signals.onTermination(() -> signalled.complete(null));
                Site site = invocation.openSite();
                Timing timing = Timing.real()) {
            run(site, timing, signalled);
        }
        LOG.info("Shut down.");
        return ExitCode.DONE;
    }

    private static void run(Site site, Timing timing, CompletableFuture<Void> signalled) {
        Configuration configuration = site.configuration();
        Journal journal = site.environment().journal();
        ParkingSizes sizes = new ParkingSizes(journal.parking()::counts);
        try (Metrics metrics = new Metrics(sizes, site.connections(), timing.clock());
                Alerts alerts = new Alerts(configuration.alerts(), configuration.secrets(), timing.clock());
                RunLog runs = new RunLog(journal.runs(), configuration.secrets())) {
            Engine engine = new Engine(site.environment().withIo(List.of(new LogIo(), alerts)), timing);
            Throughput throughput = new Throughput(timing.clock());
            ServiceListener listeners = ServiceListener.all(metrics, runs, alerts, throughput);
            try (Service service = Service.claim(site, timing, engine, listeners);
                    Controls controls = Controls.of(site, engine, service, runs, sizes);
                    HttpPort port = listen(site, service, metrics, controls, throughput);
                    AddressFile address = AddressFile.publish(configuration.dataHome(), port.localUri())) {
                serve(configuration, service, port, signalled);
            }
        }
    }

    private static HttpPort listen(
            Site site, Service service, Metrics metrics, Controls controls, Throughput throughput) {
        List<Extension> extensions = List.of(new Console(site, controls, throughput));
        return HttpPort.open(site.configuration(), service, metrics, controls, extensions);
    }

    private static void serve(
            Configuration configuration, Service service, HttpPort port, CompletableFuture<Void> signalled) {
        LOG.info("Serving the pipelines in {}. Listening on {}", configuration.pipelines(), port.uri());
        service.start();
        signalled.join();
        LOG.info(
                "Shutting down. Runs have {} to finish what they hold.",
                Durations.format(configuration.shutdownTimeout()));
        service.shutDown().join();
        haltAfter(CLOSING_TIME);
    }

    /** Also covers the JVM's shutdown hooks, in which a database driver may wait for the same step. */
    private static void haltAfter(Duration time) {
        CompletableFuture.delayedExecutor(time.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
                .execute(() -> {
                    LOG.warn("A connection did not close in time. Ending without it.");
                    Runtime.getRuntime().halt(ExitCode.DONE);
                });
    }
}
