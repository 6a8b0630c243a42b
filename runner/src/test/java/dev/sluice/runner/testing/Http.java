package dev.sluice.runner.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Speaks HTTP to a server on loopback over a bare socket, so that a test decides every header. */
public record Http(int port) {

    /** {@code head} is the status line and the headers, in lower case. */
    public record Answer(int status, String head, String body) {}

    public Answer get(String path, String... headers) {
        return send("GET", path, headers);
    }

    /** Adds a {@code Host} header unless one is given. */
    public Answer send(String method, String path, String... headers) {
        List<String> lines = new ArrayList<>(List.of(method + " " + path + " HTTP/1.1", "Connection: close"));
        lines.addAll(List.of(headers));
        if (lines.stream().noneMatch(line -> line.startsWith("Host:"))) {
            lines.add("Host: 127.0.0.1:" + port);
        }
        try (Socket socket = begin(String.join("\r\n", lines) + "\r\n\r\n")) {
            String[] parts = new String(socket.getInputStream().readAllBytes(), UTF_8).split("\r\n\r\n", 2);
            return new Answer(Integer.parseInt(parts[0].split(" ", 3)[1]), parts[0].toLowerCase(Locale.ROOT), parts[1]);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Connects and sends this much. */
    public Socket begin(String text) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout(60_000);
        socket.getOutputStream().write(text.getBytes(UTF_8));
        return socket;
    }
}
