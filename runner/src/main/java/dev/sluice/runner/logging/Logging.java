package dev.sluice.runner.logging;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import dev.sluice.connections.config.Secrets;
import java.io.PrintWriter;
import org.slf4j.LoggerFactory;

/**
 * Sets up the log of the whole process. To give an event a pipeline, step or resource, add them with SLF4J's {@code
 * addKeyValue}.
 */
public final class Logging {
    /** The logger of what a command says to its user, which no {@link Detail} silences. */
    public static final String COMMAND = "dev.sluice.command";

    /** How much is logged. */
    public enum Detail {
        /** Warnings and errors. */
        QUIET,
        NORMAL,
        /** Also each execution of a step, the libraries' warnings, and stack traces. */
        VERBOSE
    }

    private Logging() {}

    /** From now on, the log goes to {@code err} and nowhere else. */
    public static void start(PrintWriter err, LogFormat format, Detail detail, Secrets secrets) {
        LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
        context.reset();
        LineAppender appender = new LineAppender(err, new LineLayout(format, detail == Detail.VERBOSE, secrets));
        appender.setContext(context);
        appender.start();

        // What a library would log, it also throws, and that reaches the user as a sentence.
        Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
        root.setLevel(detail == Detail.VERBOSE ? Level.WARN : Level.OFF);
        root.addAppender(appender);
        Level own = switch (detail) {
            case QUIET -> Level.WARN;
            case NORMAL -> Level.INFO;
            case VERBOSE -> Level.DEBUG;
        };
        context.getLogger("dev.sluice").setLevel(own);
        context.getLogger(COMMAND).setLevel(Level.DEBUG);
    }

    private static final class LineAppender extends AppenderBase<ILoggingEvent> {
        private final PrintWriter err;
        private final LineLayout layout;

        LineAppender(PrintWriter err, LineLayout layout) {
            this.err = err;
            this.layout = layout;
        }

        @Override
        protected void append(ILoggingEvent event) {
            err.write(layout.layout(event) + "\n");
            err.flush();
        }
    }
}
