package dev.sluice.runner.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.system.memory.MemoryConnection;
import dev.sluice.connections.testing.TestWebServer;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.runner.testing.TestSite;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A site whose connection {@code api} is {@code /v1} of a server. */
abstract class WebFixture {
    static final String CSV = "id,name\n1,Ada\n2,Bo\n";
    static final String JSON = "[{\"id\": 1, \"name\": \"Ada\"}]";
    static final String TYPE = "Content-Type";

    final TestWebServer server = new TestWebServer();
    TestSite site;

    @BeforeEach
    void openSite(@TempDir Path root) {
        site = new TestSite(root);
        api("");
    }

    @AfterEach
    void closeAll() {
        site.close();
        server.close();
    }

    void api(String settings) {
        site.connection("api", "{uri: '" + server.url() + "/v1', " + settings + "}");
    }

    Resource resource(String uri) {
        Catalog catalog = site.open().environment().catalog();
        return catalog.with(MemoryConnection.in(site.path("scratch"))).resolve(DataUri.parse(uri, "cd"));
    }

    TestSite.Result run(String spec) {
        return site.sluice("run", site.write("job.yml", TestSite.manifest(spec)).toString());
    }

    String succeed(String... arguments) {
        return succeeded(site.sluice(arguments));
    }

    static String succeeded(TestSite.Result result) {
        assertThat(result.exitCode()).as(result.err()).isZero();
        return result.out();
    }

    String printed(String uri) {
        return succeed("data", "print", uri, "--format", "csv");
    }
}
