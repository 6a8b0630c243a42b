package dev.sluice.runner.journal.sql;

import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.runner.journal.Lane;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The parameters of one statement, with the journal's own types turned into what its columns hold. */
final class Parameters {
    private final List<@Nullable Object> values = new ArrayList<>();

    private Parameters() {}

    static Parameters of(@Nullable Object... values) {
        return new Parameters().and(values);
    }

    /** An empty {@code Optional} is null, and a {@link Fingerprint} fills three columns. */
    Parameters and(@Nullable Object... more) {
        for (Object value : more) {
            add(value instanceof Optional<?> optional ? optional.orElse(null) : value);
        }
        return this;
    }

    Parameters andNulls(int count) {
        return and(new Object[count]);
    }

    List<?> values() {
        return values;
    }

    private void add(@Nullable Object value) {
        if (value instanceof Fingerprint fingerprint) {
            and(fingerprint.size(), fingerprint.version(), fingerprint.identity());
        } else if (value instanceof DataUri uri) {
            values.add(Columns.encode(uri));
        } else if (value instanceof Lane lane) {
            values.add(lane.key());
        } else if (value instanceof Instant time) {
            values.add(time.toEpochMilli());
        } else if (value instanceof Enum<?> constant) {
            values.add(constant.name());
        } else {
            values.add(value);
        }
    }
}
