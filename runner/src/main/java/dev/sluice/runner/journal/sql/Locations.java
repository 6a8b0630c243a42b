package dev.sluice.runner.journal.sql;

import dev.sluice.connections.uri.DataUri;
import java.sql.SQLException;

/** Where parked copies lie, as the journal says it and as this node does. Each node has its own {@code data-home}. */
public interface Locations {
    /** For a journal that has one node. */
    Locations SAME = new Locations() {};

    default DataUri forAll(DataUri location) {
        return location;
    }

    default DataUri forThisNode(DataUri location) {
        return location;
    }

    /** Records what the other nodes need to find this node's copies. */
    default void publish(Sql sql) throws SQLException {}
}
