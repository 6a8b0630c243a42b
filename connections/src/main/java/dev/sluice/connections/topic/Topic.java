package dev.sluice.connections.topic;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.format.ByteSource;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.Limits;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.json.JsonLinesFormat;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.uri.DataUri;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All the messages of a topic, as rows. They are those that it had when this handle was first read. */
public final class Topic implements RowContent {

    private final TopicConnection connection;
    private final String name;
    private final String server;
    private final Optional<ValueFormat> declaredFormat;
    private final Arguments attributes;
    private final Limits limits;
    private @Nullable Contents contents;

    private record Contents(Snapshot snapshot, ValueFormat format) {}

    /** {@code server} is the address of its system, with no secret. */
    public Topic(TopicConnection connection, String name, String server) {
        this(connection, name, server, Optional.empty(), Arguments.none(), Limits.DEFAULT);
    }

    private Topic(
            TopicConnection connection,
            String name,
            String server,
            Optional<ValueFormat> declaredFormat,
            Arguments attributes,
            Limits limits) {
        this.connection = connection;
        this.name = name;
        this.server = server;
        this.declaredFormat = declaredFormat;
        this.attributes = attributes;
        this.limits = limits;
    }

    /** With no format, its first value decides. */
    public Topic readAs(Optional<ValueFormat> format, Arguments newAttributes, Limits newLimits) {
        return new Topic(connection, name, server, format, newAttributes, newLimits);
    }

    @Override
    public RowReader open(ReadOptions options, Cancellation cancellation) {
        Contents found = contents(cancellation);
        ByteSource lines = () -> new MessageLines(found.snapshot().open(cancellation), found.format());
        return new JsonLinesFormat()
                .read(new Format.Source(name, lines, found.format().attributes(attributes), limits), options);
    }

    @Override
    public DataUri uri() {
        return new DataUri(name, connection.name());
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String parent() {
        return "";
    }

    @Override
    public String absolutePath() {
        return server + "/" + name;
    }

    @Override
    public boolean exists() {
        return connection.has(name);
    }

    private synchronized Contents contents(Cancellation cancellation) {
        if (contents == null) {
            Snapshot snapshot = connection.snapshot(name, cancellation);
            contents = new Contents(snapshot, declaredFormat.orElseGet(() -> guessFormat(snapshot, cancellation)));
        }
        return contents;
    }

    private static ValueFormat guessFormat(Snapshot snapshot, Cancellation cancellation) {
        try (Snapshot.Pass messages = snapshot.open(cancellation)) {
            for (Message message = messages.next(); message != null; message = messages.next()) {
                byte[] value = message.value();
                if (value != null && value.length > 0) {
                    return ValueFormat.guess(value);
                }
            }
        }
        return ValueFormat.JSON;
    }
}
