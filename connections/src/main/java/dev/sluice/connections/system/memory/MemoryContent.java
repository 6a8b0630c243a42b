package dev.sluice.connections.system.memory;

import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.uri.DataUri;

/** Rows whose address is {@code name@memory}. */
interface MemoryContent extends RowContent {

    @Override
    default DataUri uri() {
        return new DataUri(name(), MemoryConnection.NAME);
    }

    @Override
    default String parent() {
        return "";
    }

    @Override
    default String absolutePath() {
        return MemoryConnection.NAME + ":" + name();
    }

    @Override
    default boolean exists() {
        return true;
    }

    @Override
    default boolean isAddressable() {
        return false;
    }
}
