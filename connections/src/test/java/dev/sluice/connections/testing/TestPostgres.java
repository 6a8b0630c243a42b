package dev.sluice.connections.testing;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A real PostgreSQL on loopback. Most tests take a {@link #freshDatabase} of the server that the JVM shares; a test of
 * an outage starts {@linkplain #startPrivate its own}.
 */
public final class TestPostgres implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final Path folder;
    private final AtomicInteger databases = new AtomicInteger();
    private final Thread closer = new Thread(this::destroy, "test-postgres-closer");
    private int port;
    private @Nullable EmbeddedPostgres server;

    private TestPostgres() {
        try {
            folder = Files.createTempDirectory("sluice-test-postgres");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Runtime.getRuntime().addShutdownHook(closer);
        start();
    }

    /** An empty database on the shared server. Its URL holds the user, {@code postgres}, who needs no password. */
    public static TestDatabase freshDatabase() {
        return Shared.SERVER.newDatabase();
    }

    /** A server that the caller may stop and start, and must close. */
    public static TestPostgres startPrivate() {
        return new TestPostgres();
    }

    public TestDatabase newDatabase() {
        String name = "test_" + databases.incrementAndGet();
        database("postgres").execute("create database " + name);
        return database(name);
    }

    /** Starts the server after {@link #stop}, on the same port and data. */
    public synchronized void start() {
        try {
            server = EmbeddedPostgres.builder()
                    .setDataDirectory(folder)
                    .setCleanDataDirectory(false)
                    .setRegisterShutdownHook(false)
                    .setPort(port)
                    .setPGStartupWait(PATIENCE)
                    .setLocaleConfig("locale", "C")
                    .setServerConfig("listen_addresses", "127.0.0.1")
                    .setServerConfig("unix_socket_directories", "")
                    .setServerConfig("shared_buffers", "32MB")
                    // The library turns this off, which would lose commits in a stop.
                    .setServerConfig("synchronous_commit", "on")
                    .start();
            port = server.getPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Stops the server in immediate mode, which is as a crash to its clients. */
    public synchronized void stop() {
        if (server == null) {
            return;
        }
        Path pidFile = folder.resolve("postmaster.pid");
        try {
            String pid = Files.readAllLines(pidFile).get(0);
            new ProcessBuilder("sh", "-c", "kill -QUIT \"$0\"", pid).start();
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            // Awaitility cannot be used from a shutdown hook.
            while (Files.exists(pidFile) && System.nanoTime() - deadline < 0) {
                LockSupport.parkNanos(10_000_000);
            }
            server.close();
            server = null;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        Runtime.getRuntime().removeShutdownHook(closer);
        destroy();
    }

    private synchronized TestDatabase database(String name) {
        return new TestDatabase("jdbc:postgresql://127.0.0.1:" + port + "/" + name + "?user=postgres");
    }

    private void destroy() {
        stop();
        TestFolders.delete(folder);
    }

    /** Starts on first use, and ends with the JVM. */
    private static final class Shared {
        static final TestPostgres SERVER = new TestPostgres();
    }
}
