package dev.sluice.runner.cli.call;

import dev.sluice.connections.config.Problem;
import dev.sluice.connections.config.ProblemsException;
import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.failure.SluiceException;
import dev.sluice.operations.spi.IoService;
import dev.sluice.runner.cli.progress.ProgressDisplay;
import dev.sluice.runner.cli.progress.StatusLine;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.logging.Escapes;
import dev.sluice.runner.logging.LogFormat;
import dev.sluice.runner.logging.Logging;
import dev.sluice.runner.site.Configuration;
import dev.sluice.runner.site.Host;
import dev.sluice.runner.site.Site;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One call of the command: what a subcommand is handed. All that it says to the user goes through here. */
public final class Invocation {
    private final Host host;
    private final CommonOptions options;
    private final InputStream in;
    private final PrintWriter out;
    private final PrintWriter err;
    private final Optional<StatusLine> status;
    private Secrets secrets = Secrets.NONE;
    private boolean logStarted;

    public Invocation(
            Host host,
            CommonOptions options,
            InputStream in,
            PrintWriter out,
            PrintWriter err,
            Optional<StatusLine> status) {
        this.status = status;
        this.host = host;
        this.options = options;
        this.in = in;
        this.out = out;
        this.err = err;
    }

    public Host host() {
        return host;
    }

    /** Standard output, which is for data alone. */
    public PrintWriter out() {
        return out;
    }

    /** Reads the configuration and starts the log, for a command that needs no site. */
    public Configuration configuration() {
        return configure(Logging.Detail.NORMAL, Configuration.Use.REAL, List.of());
    }

    /** Reads the configuration, starts the log and opens the site, which the caller closes. */
    public Site openSite() {
        return openSite(Logging.Detail.NORMAL);
    }

    /** As {@link #openSite()}, with this much in the log unless {@code --verbose} was given. */
    public Site openSite(Logging.Detail detail) {
        return openSite(detail, List.of());
    }

    /** The same, for a run whose constants are set by these {@code PATH=VALUE}, so that their secrets are hidden too. */
    public Site openSite(Logging.Detail detail, List<String> assignments) {
        return Site.open(configure(detail, Configuration.Use.REAL, assignments), out);
    }

    /** As {@link #openSite()}, for a command that reaches no connection, and so needs none of their secrets. */
    public Site openSiteOffline() {
        return Site.open(configure(Logging.Detail.QUIET, Configuration.Use.OFFLINE, List.of()), out);
    }

    private Configuration configure(Logging.Detail detail, Configuration.Use use, List<String> assignments) {
        Configuration configuration = Configuration.find(Optional.ofNullable(options.config), host, use, assignments);
        secrets = configuration.secrets();
        startLog(detail);
        return configuration;
    }

    /** What shows the progress of one run. It shows nothing unless standard error is a terminal, read by a person. */
    public RunListener progress() {
        if (status.isEmpty() || options.logFormat == LogFormat.JSON) {
            return new RunListener() {};
        }
        return new ProgressDisplay(status.get(), secrets);
    }

    /** Reaches whoever started the command. Where standard error is JSON, a question is one more line of it. */
    public IoService terminal() {
        return new TerminalIo(
                in, out, err, options.logFormat == LogFormat.JSON ? Optional.of(this::say) : Optional.empty());
    }

    /** Writes one line to standard error, with no secret and no control character in it. */
    public void say(String line) {
        if (options.logFormat == LogFormat.JSON) {
            log().info("{}", line);
        } else {
            print(Escapes.oneLine(secrets.hide(line)));
        }
    }

    /** Writes one line of the command's result to standard output at once, as clean as those of {@link #say}. */
    public void show(String line) {
        out.write(Escapes.oneLine(secrets.hide(line)) + "\n");
        out.flush();
    }

    /** Tells what went wrong in a sentence, and with {@code --verbose} also where in the code. */
    public void report(Throwable failure) {
        if (options.logFormat == LogFormat.JSON) {
            sentences(failure).forEach(sentence -> log().error("{}", sentence));
        } else {
            sentences(failure).forEach(this::say);
        }
        if (options.verbose) {
            log().debug("It was thrown here:", failure);
        }
    }

    private List<String> sentences(Throwable failure) {
        if (failure instanceof ProblemsException invalid) {
            return invalid.problems().stream().map(Problem::toString).toList();
        } else if (failure instanceof SluiceException known) {
            return List.of(known.getMessage());
        } else if (failure instanceof OutOfMemoryError) {
            return List.of("Sluice ran out of memory. Give it more, as in SLUICE_JAVA_OPTS=-Xmx2g.");
        }
        return List.of("Sluice failed in a way that it did not foresee: " + failure + "."
                + (options.verbose ? "" : " Run it again with --verbose to see where."));
    }

    /** The log, also where the configuration could not be read. */
    private Logger log() {
        if (!logStarted) {
            startLog(Logging.Detail.NORMAL);
        }
        return LoggerFactory.getLogger(Logging.COMMAND);
    }

    private void startLog(Logging.Detail detail) {
        Logging.start(err, options.logFormat, options.verbose ? Logging.Detail.VERBOSE : detail, secrets);
        logStarted = true;
    }

    private void print(String text) {
        err.write(text + "\n");
        err.flush();
    }
}
