package dev.sluice.connections.system.http;

import dev.sluice.connections.format.ByteSource;
import dev.sluice.connections.format.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;

/** Answers requests in place of the network, as in a pipeline's test. */
public interface Responder {
    /** A success. Any other answer is the failure that it would be. */
    Reply answer(String method, URI url, InputStream body) throws IOException;

    /** The body of an answer, and its type. */
    record Reply(MediaType mediaType, ByteSource body) {}
}
