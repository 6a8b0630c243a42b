package dev.sluice.runner.control;

import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.thread.Threads;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.event.Tally;
import dev.sluice.runner.journal.RunHistory;
import dev.sluice.runner.journal.RunHistory.Account;
import dev.sluice.runner.pipeline.Pipeline;
import dev.sluice.runner.service.ServiceListener;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps an account of each batch run and window, for people to read. Nothing is decided by it.
 *
 * <p>A busy stream has thousands of windows a second, so they are written together, every few seconds and before they
 * are read. A crash loses the accounts of those seconds. A run's end is written at once.
 */
public final class RunLog implements ServiceListener, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RunLog.class);
    private static final Duration WRITE_DELAY = Duration.ofSeconds(2);

    private final RunHistory history;
    private final Secrets secrets;
    private final ScheduledExecutorService writer =
            Executors.newSingleThreadScheduledExecutor(Threads.named("sluice-run-log"));
    private final Object writing = new Object();
    private final Map<String, Deque<Account>> pending = new HashMap<>();
    private boolean writeIsDue;

    public RunLog(RunHistory history, Secrets secrets) {
        this.history = history;
        this.secrets = secrets;
    }

    /** The newest first. */
    List<RunHistory.Entry> recent(String pipeline, int limit) {
        write();
        return history.accounts(pipeline, limit);
    }

    @Override
    public RunListener starting(Pipeline pipeline, Tally tally) {
        return new RunRecorder(pipeline, this, secrets);
    }

    @Override
    public synchronized void removed(String name) {
        pending.remove(name);
    }

    @Override
    public void close() {
        synchronized (this) {
            writer.shutdown();
        }
        write();
    }

    synchronized void add(Account account) {
        Deque<Account> accounts = pending.computeIfAbsent(account.pipeline(), name -> new ArrayDeque<>());
        accounts.add(account);
        if (accounts.size() > RunHistory.KEPT) {
            accounts.remove();
        }
        writeSoon();
    }

    /** What the journal does not take is kept for the next try. */
    void write() {
        synchronized (writing) {
            List<Account> accounts = unwritten();
            try {
                if (!accounts.isEmpty()) {
                    history.keep(accounts);
                    written(accounts);
                }
            } catch (UnavailableException outage) {
                LOG.debug("The recent runs could not be written.", outage);
                writeSoon();
            }
        }
    }

    private synchronized void writeSoon() {
        if (!writeIsDue && !writer.isShutdown()) {
            writeIsDue = true;
            var unused = writer.schedule(this::write, WRITE_DELAY.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    private synchronized List<Account> unwritten() {
        writeIsDue = false;
        return pending.values().stream().flatMap(Deque::stream).toList();
    }

    private synchronized void written(List<Account> accounts) {
        // Two windows of one millisecond can be equal.
        Set<Account> done = Collections.newSetFromMap(new IdentityHashMap<>());
        done.addAll(accounts);
        pending.values().forEach(waiting -> waiting.removeIf(done::contains));
    }
}
