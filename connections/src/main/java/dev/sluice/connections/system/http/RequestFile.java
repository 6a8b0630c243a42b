package dev.sluice.connections.system.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.Limits;
import dev.sluice.connections.format.encoding.TextLines;
import dev.sluice.connections.runtime.Launch;
import dev.sluice.connections.uri.Spliced;
import dev.sluice.connections.uri.Urls;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a request in the {@code .http} format: request line, headers, blank line, body. */
public final class RequestFile {
    public static final Argument<Map<String, String>> VARIABLES = Argument.of(
                    "variables",
                    ValueTypes.mapOf(ValueTypes.TEXT),
                    "Values for the variables of an `.http` request. Each stays text where it is put.")
            .orElse(Map.of(), "");

    private static final Pattern REQUEST_LINE = Pattern.compile("(?:([A-Za-z]+)\\s+)?(\\S.*?)(?:\\s+HTTP/[0-9.]+)?");
    private static final Pattern DEFINITION = Pattern.compile("@([\\w.-]+)\\s*=\\s*(.*)");
    private static final Pattern VARIABLE = Pattern.compile("\\{\\{\\s*([\\w.$-]+)\\s*}}");
    private static final Pattern QUERY_GOES_ON = Pattern.compile("\\s*[?&].*");
    private static final Pattern BODY_FROM_FILE = Pattern.compile("<@? +\\S+");
    private static final String SEPARATOR = "###";

    private final String name;
    private final List<String> lines;
    private final Map<String, String> given;
    private final Map<String, String> defined = new HashMap<>();
    private int next;

    private RequestFile(Format.Source file, Map<String, String> given) {
        this.name = file.name();
        this.lines = textOf(file).lines().toList();
        this.given = given;
    }

    /** The one request of the launch's executable. */
    static Request read(Launch launch, Server server) {
        List<Request> requests = new ArrayList<>();
        launch.forEachScript(file -> {
            if (!requests.isEmpty()) {
                throw new DataException(launch.uri() + " has more than one request, and can give only one answer.");
            }
            requests.add(new RequestFile(file, launch.attributes().get(VARIABLES)).request(server));
        });
        return requests.stream().findFirst().orElseThrow(() -> new DataException(launch.uri() + " has no request."));
    }

    private Request request(Server server) {
        skipPreamble();
        Matcher line =
                REQUEST_LINE.matcher(next < lines.size() ? lines.get(next++).strip() : "");
        if (!line.matches()) {
            throw new DataException(name + " has no request. Start it with a line such as GET /orders.");
        }
        String method = line.group(1) == null ? Request.GET : line.group(1).toUpperCase(Locale.ROOT);
        if (method.equals("CONNECT")) {
            throw mistake("CONNECT opens a tunnel, and gives no content. Use another method.");
        }
        Url url = server.target(target(line.group(2)));
        Headers headers = headers();
        byte[] body = body(headers.first(Headers.CONTENT_TYPE).orElse("").toLowerCase(Locale.ROOT))
                .getBytes(UTF_8);
        skipPreamble();
        if (next++ < lines.size()) {
            throw mistake("A second request starts here, and a resource has one answer. Give it a file of its own.");
        }
        return new Request(method, url, headers, Request.Body.of(body));
    }

    /** Blank lines, comments and the file's own variables. */
    private void skipPreamble() {
        while (next < lines.size()) {
            String line = lines.get(next).strip();
            Matcher definition = DEFINITION.matcher(line);
            if (definition.matches()) {
                defined.put(definition.group(1), definition.group(2));
            } else if (!line.isEmpty() && !isComment(line)) {
                return;
            }
            next++;
        }
    }

    private String target(String start) {
        StringBuilder written = new StringBuilder(start);
        while (next < lines.size() && QUERY_GOES_ON.matcher(lines.get(next)).matches()) {
            written.append(lines.get(next++).strip().replaceFirst("\\s+HTTP/[0-9.]+$", ""));
        }
        // The values go in as into any other URL, so that they choose neither a server nor a way up.
        List<String> values = new ArrayList<>();
        String outline = fill(
                written.toString(),
                value -> {
                    values.add(value);
                    return Spliced.mark(values.size() - 1);
                },
                Set.of());
        try {
            return new Spliced(written.toString(), outline, values).url(outline);
        } catch (InvalidException chosen) {
            throw mistake(chosen.getMessage());
        }
    }

    private Headers headers() {
        Headers headers = Headers.NONE;
        while (isWithinRequest() && !lines.get(next).isBlank()) {
            String line = lines.get(next++).strip();
            if (isComment(line)) {
                continue;
            }
            String[] header = line.split(":", 2);
            if (header.length < 2 || line.startsWith("{")) {
                throw mistake("This is not a header. Write Name: value, and leave a blank line before the body.");
            }
            String value = fill(header[1], UnaryOperator.identity(), Set.of());
            Optional<String> fault = Headers.faultOf(header[0].strip(), value);
            if (fault.isPresent()) {
                throw mistake(fault.get());
            }
            if (!Headers.isTheClients(header[0].strip())) {
                headers = headers.with(header[0].strip(), value);
            }
        }
        return headers;
    }

    private String body(String type) {
        List<String> body = new ArrayList<>();
        while (isWithinRequest()) {
            String line = lines.get(next++);
            if (BODY_FROM_FILE.matcher(line).matches()) {
                throw mistake(
                        "A body cannot come from another file. Write it here, or transfer that file to the server.");
            }
            if (!body.isEmpty() || !line.isBlank()) {
                body.add(fill(line, value -> escaped(value, type), Set.of()));
            }
        }
        while (!body.isEmpty() && body.get(body.size() - 1).isEmpty()) {
            body.remove(body.size() - 1);
        }
        if (type.contains("x-www-form-urlencoded")) {
            return String.join("\n", body).replaceAll("\\n\\s*&", "&");
        }
        return String.join(type.startsWith("multipart/") ? "\r\n" : "\n", body);
    }

    private static String escaped(String value, String type) {
        if (type.contains("json")) {
            return String.valueOf(JsonStringEncoder.getInstance().quoteAsString(value));
        } else if (type.contains("xml")) {
            return value.replace("&", "&amp;")
                    .replace("<", "&lt;")
                    .replace(">", "&gt;")
                    .replace("\"", "&quot;")
                    .replace("'", "&apos;");
        }
        return type.contains("x-www-form-urlencoded") ? Urls.encode(value) : value;
    }

    /** A given value is escaped, and never scanned. One of the file's own is the author's text, and may use others. */
    private String fill(String text, UnaryOperator<String> escape, Set<String> within) {
        String filled = VARIABLE.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(valueOf(found.group(1), escape, within)));
        if (filled.length() > Limits.DEFAULT.recordSize() && filled.length() > text.length()) {
            throw mistake("Its variables make this line too long. Give them shorter values.");
        }
        return filled;
    }

    private String valueOf(String variable, UnaryOperator<String> escape, Set<String> within) {
        String value = given.get(variable);
        if (value != null) {
            return escape.apply(value);
        }
        String own = defined.get(variable);
        if (own == null || within.contains(variable)) {
            throw mistake("The variable " + variable + " has no value. Give it one under variables in the data-def, or"
                    + " with a line @" + variable + " = value before the request.");
        }
        Set<String> deeper = new HashSet<>(within);
        deeper.add(variable);
        return fill(own, escape, deeper);
    }

    private boolean isWithinRequest() {
        return next < lines.size() && !lines.get(next).startsWith(SEPARATOR);
    }

    private static boolean isComment(String line) {
        return line.startsWith("#") || line.startsWith("//");
    }

    /** Of the line that was read last. */
    private DataException mistake(String message) {
        return new DataException(name + ", line " + next + ": " + message);
    }

    private static String textOf(Format.Source file) {
        StringBuilder text = new StringBuilder();
        try (TextLines lines = new TextLines(file)) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                if (text.append(line).append('\n').length() > file.limits().recordSize()) {
                    throw file.limits().tooLarge(new Place(file.name(), Place.Unit.LINE, lines.number()));
                }
            }
        }
        return text.toString();
    }
}
