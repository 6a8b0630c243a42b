package dev.sluice.connections.system.file.write;

import static dev.sluice.connections.store.FileTransaction.Placement.APPEND;
import static dev.sluice.connections.store.FileTransaction.Placement.NEW;

import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.Receipt;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.system.file.Disk;
import dev.sluice.connections.system.file.LocalFolder;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;

/** A writer for tests, in this process or one of its own, whose journal is a folder. */
record Appender(Path site, String name) {

    /** Arguments: the site, the writer's name, and the number of units to write or else {@code hold} or {@code fill}. */
    public static void main(String[] arguments) throws IOException {
        Appender appender = new Appender(Path.of(arguments[0]), arguments[1]);
        switch (arguments[2]) {
            case "hold" -> appender.holdUntilKilled();
            case "fill" -> appender.fill();
            default -> appender.writeUnits(Integer.parseInt(arguments[2]));
        }
    }

    /** Each unit adds its row to two logs, after a header if it comes first, and makes a file of its own. */
    void writeUnits(int count) {
        for (int number = 0; number < count; number++) {
            String unit = name + number;
            try (FileTransaction transaction = out().begin(context(unit))) {
                if (transaction.committedBefore().isEmpty()) {
                    for (String log : List.of("a.log", "b.log")) {
                        transaction.lockForAppend(log);
                        Disk.write(
                                transaction,
                                log,
                                APPEND,
                                (out().resolve(log).exists() ? "" : "header\n") + unit + "\n");
                    }
                    Disk.write(transaction, unit + ".csv", NEW, unit);
                    transaction.commit(1);
                }
            }
        }
    }

    /** Appends more than a small disk has room for, with a receipt unless the writer's name is {@code plain}. */
    void fill() {
        try (FileTransaction transaction = out().begin(name.equals("plain") ? WriteContext.plain() : context(name))) {
            if (transaction.committedBefore().isEmpty()) {
                Disk.write(transaction, "a.log", APPEND, "new\n");
                Disk.write(transaction, "b.log", APPEND, "new\n".repeat(100));
                transaction.commit(1);
            }
        }
    }

    private void holdUntilKilled() throws IOException {
        try (FileTransaction transaction = out().begin(WriteContext.plain())) {
            transaction.lockForAppend("a.log");
            transaction.lockForAppend("b.log");
            Disk.write(transaction, "a.log", APPEND, "never committed\n");
            System.in.transferTo(OutputStream.nullOutputStream());
        }
    }

    private LocalFolder out() {
        return LocalFolder.of("out", site.resolve("out"));
    }

    private WriteContext context(String unit) {
        return new WriteContext(
                Optional.of(new Receipt("test", unit, "step", new Note(site.resolve(unit)))), new Cancellation());
    }

    private record Note(Path file) implements Receipt.Intent {

        @Override
        public void record(byte[] plan) {
            try {
                Files.move(Files.write(Path.of(file + ".new"), plan), file, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException fault) {
                throw new UncheckedIOException(fault);
            }
        }

        @Override
        public Optional<byte[]> recall() {
            try {
                return Files.exists(file) ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
            } catch (IOException fault) {
                throw new UncheckedIOException(fault);
            }
        }
    }
}
