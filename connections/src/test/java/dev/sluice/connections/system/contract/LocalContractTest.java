package dev.sluice.connections.system.contract;

import dev.sluice.connections.testing.FolderPlace;
import java.nio.file.Path;

class LocalContractTest extends FileConnectionContract<FolderPlace> {
    @Override
    protected FolderPlace newPlace(Path temporary) {
        return new FolderPlace(temporary.resolve("files"));
    }
}
