package dev.sluice.runner.journal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** What a node knows of the others that share its journal, and what it tells them. */
public interface Peers {

    /** How often to look for what the others have done or left. */
    Duration pulse();

    /** The connection's name under which the others know this node's {@code data-home}. */
    String homeName();

    /** The other data-homes in which anything was parked. */
    List<Home> otherHomes();

    /** By pipeline. One that is missing has {@link News#NONE}. */
    Map<String, News> news();

    /** Whether any node that is alive has a run of the pipeline. */
    boolean isAtWork(String pipeline);

    /** Tells the others that the pipeline was started by hand, and gives the number of such starts. */
    long announceStart(String pipeline);

    /** Keeps the file of staged rows for as long as they are staged, for a node that takes them over. */
    void deposit(String uid, Path rows);

    /** Writes what was deposited to the file, if anything was. */
    void fetch(String uid, Path rows);

    /**
     * Another node's {@code data-home}.
     *
     * @param name the connection in the locations of what is parked there
     * @param reachable whether this node finds that very folder under the same path
     */
    record Home(String name, String host, Path folder, boolean reachable) {}

    /**
     * What any node may have changed about a pipeline.
     *
     * @param lastRun grows with each run that ends
     * @param trigger is another with each trigger, and 0 while none is owed
     */
    record News(boolean stopped, long starts, long lastRun, long trigger) {
        public static final News NONE = new News(false, 0, 0, 0);
    }
}
