package dev.sluice.runner.journal.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.InvalidException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.SQLException;

/**
 * The formats of one kind of journal. Format {@code n} is made from the one before by the script {@code n.sql}. A script
 * that was released never changes.
 *
 * @param scriptsBeside a class of the package that holds the scripts
 */
public record Format(int newest, Class<?> scriptsBeside) {

    public void refuseIfNewer(int found, String journal) {
        if (found > newest) {
            throw new InvalidException("The journal " + journal + " was written by a newer Sluice: its format is "
                    + found + ", and this version knows up to " + newest + ". It was left untouched. Upgrade Sluice.");
        }
    }

    /** Runs the scripts that follow the format that was found. */
    public void migrate(Sql sql, int found, String journal) throws SQLException {
        refuseIfNewer(found, journal);
        for (int format = found + 1; format <= newest; format++) {
            sql.execute(script(format));
        }
    }

    private String script(int format) {
        try (InputStream script = requireNonNull(scriptsBeside.getResourceAsStream(format + ".sql"))) {
            return new String(script.readAllBytes(), UTF_8);
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }
}
