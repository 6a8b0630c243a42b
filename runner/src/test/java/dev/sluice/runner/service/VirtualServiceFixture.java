package dev.sluice.runner.service;

import dev.sluice.connections.config.Problem;
import dev.sluice.runner.testing.TestSite;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a site, and a service on it that has not been started. */
abstract class VirtualServiceFixture {
    TestSite site;
    VirtualService virtual;

    @BeforeEach
    void open(@TempDir Path root) {
        site = new TestSite(root);
        virtual = new VirtualService(site);
    }

    @AfterEach
    void close() {
        virtual.close();
    }

    /** Starts the service with this one pipeline, {@code load}. */
    void startWith(String spec) {
        site.deploy("load", spec);
        virtual.start();
    }

    List<String> problems() {
        return virtual.status("load").problems().stream().map(Problem::toString).toList();
    }
}
