package dev.sluice.runner.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.runner.control.Controls;
import dev.sluice.runner.metrics.Metrics;
import dev.sluice.runner.service.Service;
import dev.sluice.runner.site.Configuration;
import dev.sluice.runner.site.ListenAddress;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The port that the service listens on. */
public final class HttpPort implements AutoCloseable {
    static final int THREADS = 32;
    private static final int CONNECTION_BACKLOG = 512;

    /** The JDK's server takes these from system properties, once. The times are in seconds. */
    private static final Map<String, String> SERVER_SETTINGS = Map.of(
            "sun.net.httpserver.nodelay", "true",
            "sun.net.httpserver.maxReqTime", "10",
            "sun.net.httpserver.maxRspTime", "3600");

    private final HttpServer server;
    private final Router router;
    private final RequestThreads threads = new RequestThreads(THREADS);

    private HttpPort(HttpServer server, Router router) {
        this.server = server;
        this.router = router;
    }

    /** Starts to answer for the service, which need not be ready. */
    public static HttpPort open(
            Configuration configuration,
            Service service,
            Metrics metrics,
            Controls controls,
            List<Extension> extensions) {
        Secrets secrets = configuration.secrets();
        List<Route> routes = new ArrayList<>(new MonitoringRoutes(service, metrics).all());
        routes.addAll(new PipelineRoutes(controls.pipelines(), secrets).all());
        routes.addAll(new ParkingRoutes(controls.parking(), secrets).all());
        extensions.forEach(extension -> routes.addAll(extension.routes()));
        return open(configuration.listen(), new Guard(configuration.token(), extensions), secrets, routes, extensions);
    }

    static HttpPort open(
            ListenAddress address, Guard guard, Secrets secrets, List<Route> routes, List<Extension> extensions) {
        InetSocketAddress resolved = resolve(address);
        guard.permitListening(resolved);
        HttpPort port = new HttpPort(bind(resolved), new Router(routes, extensions, guard, secrets));
        port.server.setExecutor(port.threads);
        port.server.createContext("/", port::handle);
        port.server.start();
        return port;
    }

    /** Where it listens, with the port that was taken when the configuration gave 0. */
    public URI uri() {
        InetSocketAddress bound = server.getAddress();
        return URI.create("http://" + new ListenAddress(bound.getAddress().getHostAddress(), bound.getPort()));
    }

    /** Where a program on this machine reaches it. */
    public URI localUri() {
        InetSocketAddress bound = server.getAddress();
        return bound.getAddress().isAnyLocalAddress()
                ? URI.create("http://"
                        + new ListenAddress(InetAddress.getLoopbackAddress().getHostAddress(), bound.getPort()))
                : uri();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.close();
    }

    private static InetSocketAddress resolve(ListenAddress address) {
        InetSocketAddress resolved = new InetSocketAddress(address.host(), address.port());
        if (resolved.isUnresolved()) {
            throw new InvalidException("Cannot listen on " + address + ": no such host is known. Set"
                    + " \"listen\" in the configuration to an address of this machine.");
        }
        return resolved;
    }

    private static HttpServer bind(InetSocketAddress address) {
        SERVER_SETTINGS.forEach(System.getProperties()::putIfAbsent);
        try {
            return HttpServer.create(address, CONNECTION_BACKLOG);
        } catch (IOException refused) {
            throw new UnavailableException(
                    "Cannot listen on " + address.getHostString() + ":" + address.getPort() + " ("
                            + refused.getMessage() + "). If another program has that port, stop it; or set \"listen\""
                            + " in the configuration to another address.",
                    refused);
        }
    }

    private void handle(HttpExchange exchange) throws IOException {
        new Exchange(exchange, threads).answer(router);
    }
}
