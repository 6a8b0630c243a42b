package dev.sluice.runner.testing;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.internet.MimeMessage;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;

/** GreenMail on loopback, behind a front that can speak TLS and answer a command in its place. */
public final class TestMail implements AutoCloseable {
    private final GreenMail server =
            new GreenMail(new ServerSetup(0, "127.0.0.1", ServerSetup.PROTOCOL_SMTP).dynamicPort());
    private final ServerSocket front;
    private final Map<String, String> answers = new ConcurrentHashMap<>();
    private final List<String> commands = new CopyOnWriteArrayList<>();
    private volatile SSLContext tls;
    private volatile boolean tlsFromTheStart;

    public TestMail() {
        server.start();
        server.setUser("shop@example.org", "shop", "hunter2");
        front = TestSite.io(() -> new ServerSocket(0, 50, InetAddress.getLoopbackAddress()));
        Thread thread = new Thread(this::serve, "mail-front");
        thread.setDaemon(true);
        thread.start();
    }

    public int port() {
        return front.getLocalPort();
    }

    /** Answers the next command that starts so. An empty answer is silence. */
    public void answerOnce(String command, String answer) {
        answers.put(command, answer);
    }

    public void useTls(SSLContext context, boolean fromTheStart) {
        tls = context;
        tlsFromTheStart = fromTheStart;
    }

    /** The commands so far that start so. */
    public List<String> commands(String start) {
        return commands.stream().filter(command -> command.startsWith(start)).toList();
    }

    public int received() {
        return server.getReceivedMessages().length;
    }

    public List<MimeMessage> mailsTo(String address) {
        return server.findReceivedMessages(user -> user.getEmail().equals(address), message -> true)
                .toList();
    }

    @Override
    public void close() throws IOException {
        front.close();
        server.stop();
    }

    private void serve() {
        while (!front.isClosed()) {
            try (Socket client = front.accept();
                    Socket back = new Socket(
                            InetAddress.getLoopbackAddress(), server.getSmtp().getPort())) {
                back.setTcpNoDelay(true);
                relay(tlsFromTheStart ? secured(client) : client, back);
            } catch (IOException ended) {
                // Either side has hung up, which ends only this conversation.
            }
        }
    }

    private void relay(Socket first, Socket back) throws IOException {
        Socket client = first;
        write(client, reply(back));
        while (true) {
            String command = line(client);
            commands.add(command);
            Optional<String> answer = answers.keySet().stream()
                    .filter(command::startsWith)
                    .findFirst()
                    .map(answers::remove);
            if (answer.isPresent()) {
                write(client, answer.get().isEmpty() ? "" : answer.get() + "\r\n");
            } else if (command.startsWith("STARTTLS")) {
                write(client, "220 Go ahead\r\n");
                client = secured(client);
            } else {
                write(back, command);
                String reply = reply(back);
                boolean offer = command.startsWith("EHLO") && tls != null && !(client instanceof SSLSocket);
                write(client, offer ? reply.replaceFirst("\n", "\n250-STARTTLS\r\n") : reply);
                if (reply.startsWith("354")) {
                    relayData(client, back);
                }
            }
        }
    }

    private static void relayData(Socket client, Socket back) throws IOException {
        StringBuilder data = new StringBuilder();
        for (String line = line(client); !line.equals(".\r\n"); line = line(client)) {
            data.append(line);
        }
        write(back, data + ".\r\n");
        write(client, reply(back));
    }

    private Socket secured(Socket client) throws IOException {
        return tls.getSocketFactory().createSocket(client, null, true);
    }

    private static String reply(Socket socket) throws IOException {
        String line = line(socket);
        return line.charAt(3) == '-' ? line + reply(socket) : line;
    }

    private static String line(Socket socket) throws IOException {
        StringBuilder line = new StringBuilder();
        int next;
        do {
            next = socket.getInputStream().read();
            if (next < 0) {
                throw new EOFException();
            }
            line.append((char) next);
        } while (next != '\n');
        return line.toString();
    }

    private static void write(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(StandardCharsets.ISO_8859_1));
    }
}
