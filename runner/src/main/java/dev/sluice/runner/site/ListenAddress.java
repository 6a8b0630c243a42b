package dev.sluice.runner.site;

import dev.sluice.connections.failure.InvalidException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where the service listens.
 *
 * @param host a name or an address; IPv6 without its brackets
 * @param port 0 takes a free one
 */
public record ListenAddress(String host, int port) {
    private static final Pattern WRITTEN = Pattern.compile("(?:\\[([0-9a-fA-F:.]+)]|([\\w.-]+)):([0-9]{1,5})");
    private static final int HIGHEST_PORT = 65_535;

    public static ListenAddress parse(String text) {
        Matcher parts = WRITTEN.matcher(text);
        if (!parts.matches() || Integer.parseInt(parts.group(3)) > HIGHEST_PORT) {
            throw new InvalidException("\"" + text + "\" is not an address to listen on."
                    + " Write a host and a port from 0 to 65535, such as 127.0.0.1:8710 or [::1]:8710.");
        }
        String host = parts.group(1) == null ? parts.group(2) : parts.group(1);
        return new ListenAddress(host, Integer.parseInt(parts.group(3)));
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
