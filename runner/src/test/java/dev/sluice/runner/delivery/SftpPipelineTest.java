package dev.sluice.runner.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.testing.SftpPlace;
import dev.sluice.connections.testing.TestPlace;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SftpPipelineTest extends RemotePipelineContract {
    private SftpPlace place;

    @Override
    protected TestPlace.Remote newPlace(Path temporary) {
        place = new SftpPlace(temporary.resolve("files"));
        return place;
    }

    @Test
    void aFileIsNotTakenWithinTheSecondThatItsTimeCannotDivide() {
        place.put("a.csv", GOOD);
        runs.start(jobOn("*.csv@far", "poll-interval: 100ms", STREAM, STORE_EACH));

        runs.pass("900ms");
        assertThat(ids()).isEmpty();
        runs.pass("200ms");
        assertThat(ids()).containsExactly("1", "2");
    }
}
