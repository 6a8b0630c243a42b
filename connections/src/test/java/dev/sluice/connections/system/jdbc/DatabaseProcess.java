package dev.sluice.connections.system.jdbc;

import static dev.sluice.connections.system.jdbc.Fixtures.PEOPLE;
import static dev.sluice.connections.system.jdbc.Fixtures.insert;
import static dev.sluice.connections.system.jdbc.Fixtures.text;
import static dev.sluice.connections.system.jdbc.Fixtures.under;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.store.TableTransaction;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.file.Path;

/** Another JVM with a connection to a database. It takes a command a line, and answers each with a line. */
final class DatabaseProcess implements AutoCloseable {
    private final Process process;
    private final BufferedReader answers;
    private final Writer commands;

    DatabaseProcess(String url, Path temporary) throws IOException {
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Djava.io.tmpdir=" + temporary,
                        "-cp",
                        System.getProperty("java.class.path"),
                        DatabaseProcess.class.getName(),
                        url)
                .redirectErrorStream(true)
                .start();
        answers = process.inputReader(UTF_8);
        commands = process.outputWriter(UTF_8);
    }

    String ask(String command) throws IOException {
        commands.write(command + "\n");
        commands.flush();
        return answers.readLine();
    }

    /** Sends SIGTERM, and returns the last answer. */
    String terminate() throws IOException {
        process.toHandle().destroy();
        return answers.readLine();
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }

    public static void main(String[] arguments) throws IOException {
        JdbcConnection db = Fixtures.connect(arguments[0], Path.of(""));
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            try {
                System.out.println(obey(db, line.split(" ", 2)));
            } catch (UnavailableException e) {
                System.out.println("unavailable");
            }
        }
    }

    private static Object obey(JdbcConnection db, String[] command) {
        return switch (command[0]) {
            case "read" -> Fixtures.read(db, "t");
            case "receipts" -> db.receiptUnits("owner");
            case "begin" -> replace(db, command[1]).committedBefore().isPresent();
            case "commit" -> commit(replace(db, command[1]));
            case "commit-at-exit" -> commitAtExit(db, replace(db, command[1]));
            default -> throw new IllegalArgumentException(command[0]);
        };
    }

    private static TableTransaction replace(JdbcConnection db, String name) {
        TableTransaction transaction = db.begin(under(name));
        transaction.replace("t", PEOPLE);
        insert(transaction, "t", text("1|" + name));
        return transaction;
    }

    private static String commit(TableTransaction transaction) {
        try (transaction) {
            transaction.commit(1);
        }
        return "committed";
    }

    private static String commitAtExit(JdbcConnection db, TableTransaction transaction) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            // Work enough for any other hook to have had its turn.
            for (int i = 0; i < 100; i++) {
                db.receiptUnits("owner");
            }
            String answer = commit(transaction);
            db.close();
            System.out.println(answer);
        }));
        return "ready";
    }
}
