package dev.sluice.connections.system.s3;

import dev.sluice.connections.system.contract.RemoteConnectionContract;
import dev.sluice.connections.testing.S3Place;
import java.nio.file.Path;

class S3ContractTest extends RemoteConnectionContract<S3Place> {
    @Override
    protected S3Place newPlace(Path temporary) {
        return new S3Place();
    }
}
