package dev.sluice.connections.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.Yaml;
import dev.sluice.connections.store.ConnectionKind;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.connections.store.FileConnection;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;

/** An empty place for files that one test has to itself, with a way in that does not go through Sluice. */
public interface TestPlace extends AutoCloseable {

    /** The keys of a connection to it, as a configuration has them. */
    Map<String, String> settings();

    /** Writes or replaces a file, with its folders. */
    void put(String path, byte[] bytes);

    byte[] bytes(String path);

    void delete(String path);

    /** Every file, sorted, with the hidden ones and whatever stands for an unfinished upload. */
    List<String> paths();

    @Override
    void close();

    default void put(String path, String text) {
        put(path, text.getBytes(UTF_8));
    }

    default String text(String path) {
        return new String(bytes(path), UTF_8);
    }

    /** The settings as a YAML map on one line. */
    default String yaml() {
        return yamlOf(settings());
    }

    /** A new connection to it, named {@code files}. */
    default FileConnection connect() {
        return connect(settings());
    }

    static FileConnection connect(Map<String, String> settings) {
        ConnectionKind kind = ServiceLoader.load(ConnectionKind.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(each -> each.accepts(requireNonNull(settings.get("uri"))))
                .findFirst()
                .orElseThrow();
        Problems problems = new Problems();
        Arguments arguments = Yaml.parse("settings", yamlOf(settings).getBytes(UTF_8), problems)
                .flatMap(node ->
                        ConnectionSettings.COMMON.and(kind.arguments()).read(node, Reading.standalone(problems)))
                .orElseThrow(() -> new IllegalArgumentException(problems.all().toString()));
        return (FileConnection)
                kind.create(new ConnectionSettings("files", arguments, Path.of(""), TestPlace.class.getClassLoader()));
    }

    private static String yamlOf(Map<String, String> settings) {
        return settings.entrySet().stream()
                .map(each -> each.getKey() + ": \"" + each.getValue().replace("\n", "\\n") + "\"")
                .collect(joining(", ", "{", "}"));
    }

    /** A place on a server, whose settings lead through a proxy. */
    interface Remote extends TestPlace {
        TcpProxy proxy();

        /** Stops the server and starts it again with the same files. */
        void restartServer();
    }
}
