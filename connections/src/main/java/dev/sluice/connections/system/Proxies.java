package dev.sluice.connections.system;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.InvalidException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Optional;

/** Java's own properties for proxies, as one connection's natives. Where they name none for a scheme, the process's holds. */
public final class Proxies extends ProxySelector {
    private static final ProxyKeys HTTP = ProxyKeys.of("http", 80);
    private static final ProxyKeys HTTPS = ProxyKeys.of("https", 443);

    public static final ArgumentSpec SPEC = HTTP.spec().and(HTTPS.spec());

    private final Arguments natives;

    public Proxies(Arguments natives) {
        this.natives = natives;
    }

    /** Reports those that do not go together. */
    public static void check(Arguments natives) {
        for (ProxyKeys proxy : List.of(HTTP, HTTPS)) {
            natives.requireFor(proxy.host(), proxy.port());
        }
    }

    /** Empty where that is left to the process. */
    public Optional<Proxy> namedFor(URI uri) {
        return (uri.getScheme().equals("https") ? HTTPS : HTTP).in(natives);
    }

    @Override
    public List<Proxy> select(URI uri) {
        return namedFor(uri)
                .map(List::of)
                .or(() -> Optional.ofNullable(getDefault()).map(usual -> usual.select(uri)))
                .orElse(List.of(Proxy.NO_PROXY));
    }

    @Override
    public void connectFailed(URI uri, SocketAddress proxy, IOException failure) {
        // There is no other to try, and the request reports it.
    }

    private record ProxyKeys(Argument<Optional<String>> host, Argument<Integer> port) {
        private static final int LAST_PORT = 65_535;

        static ProxyKeys of(String scheme, int usualPort) {
            return new ProxyKeys(
                    Argument.of(
                                    scheme + ".proxyHost",
                                    ValueTypes.TEXT,
                                    "The proxy for `" + scheme + ":` URLs. An empty one means none.")
                            .optional("the process's"),
                    Argument.of(scheme + ".proxyPort", ValueTypes.integerFrom(1).map(ProxyKeys::checked), "Its port.")
                            .defaultsTo(Integer.toString(usualPort)));
        }

        ArgumentSpec spec() {
            return ArgumentSpec.of(host, port);
        }

        Optional<Proxy> in(Arguments given) {
            return given.get(host)
                    .map(name -> name.isBlank()
                            ? Proxy.NO_PROXY
                            : new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved(name, given.get(port))));
        }

        private static int checked(int port) {
            if (port > LAST_PORT) {
                throw new InvalidException("A port is at most " + LAST_PORT + ".");
            }
            return port;
        }
    }
}
