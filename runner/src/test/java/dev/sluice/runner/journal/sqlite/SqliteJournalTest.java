package dev.sluice.runner.journal.sqlite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.testing.TestDatabase;
import dev.sluice.runner.journal.Journal;
import dev.sluice.runner.journal.JournalContract;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;

class SqliteJournalTest extends JournalContract {

    @Test
    void aJournalFromANewerSluiceIsRefusedAndLeftUntouched() throws IOException {
        Path file = home.resolve("journal.sqlite");
        new TestDatabase("jdbc:sqlite:" + file).execute("create table future (a)", "pragma user_version = 99");
        byte[] before = Files.readAllBytes(file);

        try (Journal journal = open(Instant.EPOCH)) {
            assertThatThrownBy(journal::claimService)
                    .isInstanceOf(InvalidException.class)
                    .hasMessageContaining("newer Sluice");
        }

        assertThat(file).hasBinaryContent(before);
        assertThat(home.toFile().list()).containsExactly("journal.sqlite");
    }

    @Override
    protected Journal open(Instant now) {
        return SqliteJournal.in(home, Clock.fixed(now, ZoneOffset.UTC));
    }

    @Override
    protected TestDatabase makeFormatOne(String script) {
        TestDatabase file = new TestDatabase("jdbc:sqlite:" + home.resolve("journal.sqlite"));
        try (java.sql.Connection connection = file.connect();
                java.sql.Statement statement = connection.createStatement()) {
            // Only executeUpdate runs more than a script's first statement.
            statement.executeUpdate(script + "pragma user_version = 1");
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
        return file;
    }
}
