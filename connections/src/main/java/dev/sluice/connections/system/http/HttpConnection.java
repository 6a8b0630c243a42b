package dev.sluice.connections.system.http;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.runtime.Fetcher;
import dev.sluice.connections.runtime.Launch;
import dev.sluice.connections.runtime.Program;
import dev.sluice.connections.store.ByteContent;
import dev.sluice.connections.store.ConnectionSettings;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.FileTransaction;
import dev.sluice.connections.store.Removal;
import dev.sluice.connections.store.WriteContext;
import dev.sluice.connections.topic.Snapshot;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.connections.uri.Glob;
import dev.sluice.connections.uri.Urls;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A declared web server, or any that a plain URL names. */
public final class HttpConnection implements FileConnection, Fetcher, dev.sluice.connections.runtime.Executor {
    private final String name;
    private final Optional<Server> server;
    private final Arguments settings;
    private final Natives natives;
    private final Secrets secrets;
    private final Optional<Responder> responder;
    private @Nullable Client client;

    HttpConnection(Optional<Server> server, Natives natives, Secrets secrets, Optional<Responder> responder) {
        this.name = natives.connection();
        this.server = server;
        this.settings = natives.settings();
        this.natives = natives;
        this.secrets = secrets;
        this.responder = responder;
    }

    /** The connection {@link DataUri#URL}, whose paths are whole URLs. */
    public static HttpConnection ofPlainUrls(Secrets secrets) {
        return new HttpConnection(
                Optional.empty(), new Natives(DataUri.URL, Arguments.none(), Path.of("")), secrets, Optional.empty());
    }

    /** The same connection, with no way to the network. */
    public HttpConnection answeredBy(Responder newResponder) {
        return new HttpConnection(server, natives, secrets, Optional.of(newResponder));
    }

    /** The URL that is asked for at this path. It may hold secrets. */
    public URI locate(String path) {
        return urlOf(path).uri();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public ByteContent resolve(String path) {
        return Endpoint.at(path, name, urlOf(path), secrets);
    }

    @Override
    public Program.OfBytes fetch(String path) {
        return download(path);
    }

    @Override
    public Optional<Snapshot> snapshot(String path, Optional<Snapshot> earlier, Launch launch) {
        Optional<String> known = earlier.flatMap(Snapshot::version);
        if (known.isPresent() && known.equals(versionOf(path, launch.cancellation()))) {
            return earlier;
        }
        return download(path).snapshot(launch);
    }

    @Override
    public Program program() {
        return new Download(this, "", launch -> RequestFile.read(launch, server.orElseThrow()));
    }

    @Override
    public void requireSingle(String path) {
        if (server.isPresent() && path.split("\\?", 2)[0].contains("*")) {
            throw noListing(path);
        }
        urlOf(path);
    }

    @Override
    public List<Match> select(Glob glob) {
        throw noListing(glob.toString());
    }

    @Override
    public FileTransaction begin(WriteContext context) {
        return new HttpTransaction(this, context);
    }

    @Override
    public Removal removal() {
        throw new InvalidException(
                "Nothing is removed from the web server " + name + ". Send a DELETE from an .http file.");
    }

    @Override
    public boolean isFolder(String path) {
        return path.isEmpty();
    }

    @Override
    public boolean keepsFiles() {
        return false;
    }

    @Override
    public String tabularFileType() {
        return settings.get(ConnectionSettings.TABULAR_FILE_TYPE);
    }

    /** An API often has nothing at its root, or takes no HEAD. That is an answer all the same. */
    @Override
    public String ping() {
        return "HTTP "
                + head("", new Cancellation(), Set.of(400, 404, 405, 501)).status();
    }

    /** The JDK ends a client's thread and connections once nothing refers to it. */
    @Override
    public synchronized void close() {
        client = null;
    }

    Url urlOf(String path) {
        return server.map(declared -> declared.below(path)).orElseGet(() -> Url.parse(path, InvalidException::new));
    }

    Answer send(Request request, OutputStream sink, Cancellation cancellation, Predicate<Answer> acceptable) {
        if (responder.isPresent()) {
            return ask(responder.get(), request, sink);
        }
        return client().send(withLogin(request), sink, cancellation, acceptable);
    }

    /** A 303 says that the body was taken. The page that it points to is not asked for, since its failure would not undo that. */
    void upload(String path, MediaType type, Request.Body body, Cancellation cancellation) {
        Url url = urlOf(path);
        Headers headers = declaredFor(url).over(Headers.NONE.with(Headers.CONTENT_TYPE, type.toString()));
        send(
                new Request(settings.get(HttpKind.METHOD).name(), url, headers, body),
                OutputStream.nullOutputStream(),
                cancellation,
                Answer::isSeeOther);
    }

    private static Answer ask(Responder responder, Request request, OutputStream sink) {
        try (InputStream body = request.body().bytes().get()) {
            Responder.Reply reply =
                    responder.answer(request.method(), request.url().uri(), body);
            try (InputStream answer = reply.body().open()) {
                answer.transferTo(sink);
            }
            Map<String, List<String>> headers =
                    Map.of(Headers.CONTENT_TYPE, List.of(reply.mediaType().toString()));
            return new Answer(request.url(), 200, HttpHeaders.of(headers, (header, value) -> true), new byte[0]);
        } catch (IOException failure) {
            throw new UnavailableException(request + " failed: " + failure.getMessage() + ".", failure);
        }
    }

    private Download download(String path) {
        Url url = urlOf(path);
        return new Download(this, url.name(), launch -> {
            if (new DataUri(path, name).isRedacted()) {
                throw new InvalidException(url + " was remembered without its secrets, so it cannot be asked for.");
            }
            return Request.get(url);
        });
    }

    /** Empty where the server takes no HEAD. Some gateways forbid one where they allow a GET. */
    private Optional<String> versionOf(String path, Cancellation cancellation) {
        try {
            return head(path, cancellation, Set.of(403, 501)).version();
        } catch (DataException toldByTheGet) {
            return Optional.empty();
        }
    }

    private Answer head(String path, Cancellation cancellation, Set<Integer> harmless) {
        Request head = new Request(Request.HEAD, urlOf(path), Headers.NONE, Request.Body.NONE);
        return client().send(
                        withLogin(head),
                        OutputStream.nullOutputStream(),
                        cancellation,
                        answer -> harmless.contains(answer.status()));
    }

    private Request withLogin(Request request) {
        Headers ofUrl = request.url()
                .login()
                .map(login -> Headers.NONE.with(Headers.AUTHORIZATION, Headers.basic(login)))
                .orElse(Headers.NONE);
        return request.with(request.headers().over(ofUrl).over(declaredFor(request.url())));
    }

    private Headers declaredFor(Url url) {
        return server.map(declared -> declared.headersFor(url)).orElse(Headers.NONE);
    }

    private synchronized Client client() {
        if (responder.isPresent()) {
            throw new InvalidException("The connection " + name + " is cut off from the network.");
        }
        if (client == null) {
            client = new Client(server.map(Server::base), natives, secrets);
        }
        return client;
    }

    private InvalidException noListing(String path) {
        return new InvalidException(Urls.masked(path) + "@" + name
                + " has a wildcard, and a web server gives no listing. Name each path, or write %2A for a star.");
    }
}
