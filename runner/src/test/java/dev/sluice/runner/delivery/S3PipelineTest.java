package dev.sluice.runner.delivery;

import dev.sluice.connections.testing.S3Place;
import dev.sluice.connections.testing.TestPlace;
import java.nio.file.Path;

class S3PipelineTest extends RemotePipelineContract {
    @Override
    protected TestPlace.Remote newPlace(Path temporary) {
        return new S3Place();
    }
}
