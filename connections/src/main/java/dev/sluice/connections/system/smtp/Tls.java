package dev.sluice.connections.system.smtp;

import dev.sluice.connections.system.tls.Authorities;
import java.io.IOException;
import java.net.Socket;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;

/** TLS with the server's certificate and host name checked. */
final class Tls {
    private Tls() {}

    static Socket over(Socket plain, SmtpServer server) throws IOException {
        SSLSocket socket = (SSLSocket) factory(server).createSocket(plain, server.host(), server.port(), true);
        SSLParameters parameters = socket.getSSLParameters();
        // The rules for a mail server's name are those for a web server's.
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        socket.startHandshake();
        return socket;
    }

    /** The authorities are read anew each time, so a renewed file needs no restart. */
    static SSLSocketFactory factory(SmtpServer server) {
        return server.authorities()
                .map(file -> Authorities.trusting(file, server.connection()).getSocketFactory())
                .orElseGet(() -> (SSLSocketFactory) SSLSocketFactory.getDefault());
    }
}
