package dev.sluice.connections.system.sftp;

import dev.sluice.connections.system.contract.RemoteConnectionContract;
import dev.sluice.connections.testing.SftpPlace;
import java.nio.file.Path;

class SftpContractTest extends RemoteConnectionContract<SftpPlace> {
    @Override
    protected SftpPlace newPlace(Path temporary) {
        return new SftpPlace(temporary.resolve("files"));
    }
}
