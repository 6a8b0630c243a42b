package dev.sluice.runner.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Keys;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Problem;
import dev.sluice.connections.config.ProblemsException;
import dev.sluice.connections.config.Secrets;
import dev.sluice.connections.uri.Urls;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Gathers the secrets of a configuration, also of one that is too wrong to be used. */
final class SecretFinder {
    private static final String SECRET_WORD =
            "(?:password|passwd|passphrase|pwd|secret|token|key|authorization|cookie)\\d?";
    private static final Pattern SECRET_KEY = Pattern.compile("(?i).*" + SECRET_WORD);
    /** {@code password:text}, with no space, is one key to YAML. */
    private static final Pattern RUN_INTO_KEY = Pattern.compile("(?i)" + SECRET_WORD + "[:=](.+)");
    /** An option of a login module, as in {@code password="text"}. */
    private static final Pattern JAAS_SECRET =
            Pattern.compile("(?i)" + SECRET_WORD + "\\s*=\\s*([\"']?)(.+?)\\1(?=[\\s;]|$)");

    /** YAML takes an unquoted password that starts with a star for an alias, and names it in its complaint. */
    private static final Pattern ALIAS = Pattern.compile("(undefined alias).*");

    /** A sort key or an object's key is no secret. */
    private static final Pattern ANY_KEY = Pattern.compile("(?i).*(?<!(?:api|access|secret|private)[_.-]?)key\\d?");

    /** The start of a web server's URL, and then its path and query. */
    private static final Pattern PAST_THE_HOST = Pattern.compile("(?i)https?://[^/?#]+([/?][^#]*)");

    /** A shorter value in a path is a version, a language or the like. */
    private static final int SHORTEST_IN_PATH = 8;

    private static final String MARK = "\uE000";

    /** Their values may well occur in a secret, or a secret in them, and few commands work without them. */
    private static final Set<String> PLAIN_VARIABLES = Set.of("HOME", "PATH", "PWD", "TMPDIR", "USER");

    /** What stands where the configuration has a secret. A variable may have given any part of one. */
    private final Set<String> values = new HashSet<>();

    private final Set<String> certain = new HashSet<>();
    private final Set<String> guesses = new HashSet<>();
    private final Map<String, String> variables = new HashMap<>();

    /** Adds the values of keys that sound secret, and what stands as a secret within any URL. */
    void search(Node node) {
        if (node instanceof Node.Mapping map) {
            map.entries().forEach(this::search);
        } else if (node instanceof Node.Sequence list) {
            list.items().forEach(this::search);
        } else if (node instanceof Node.Scalar scalar) {
            Secrets.within(scalar.text()).forEach(this::add);
            keysInUrl(scalar.text()).forEach(this::guess);
        }
    }

    private void search(Node.Entry entry) {
        String key = entry.key().text();
        if (SECRET_KEY.matcher(key).matches()
                && entry.value() instanceof Node.Scalar value
                && !isSwitch(value.text())) {
            values.addAll(formsOf(value.text()));
            (ANY_KEY.matcher(key).matches() ? guesses : certain).addAll(formsOf(value.text()));
        }
        if (key.endsWith("jaas.config") && entry.value() instanceof Node.Scalar login) {
            add(login.text());
            JAAS_SECRET.matcher(login.text()).results().forEach(found -> add(found.group(2)));
        }
        RUN_INTO_KEY.matcher(key).results().forEach(found -> add(found.group(1)));
        search(entry.value());
    }

    /** As {@link #search}, for {@code PATH=VALUE}. */
    void searchAssignment(String assignment) {
        String[] pathAndValue = assignment.split("=", 2);
        if (pathAndValue.length == 2) {
            String value = pathAndValue[1].replaceFirst("(?s)^([\"'])(.*)\\1$", "$2");
            addIfNamedSecret(pathAndValue[0], value);
            Secrets.within(value).forEach(this::guess);
            keysInUrl(value).forEach(this::guess);
        }
    }

    /** Adds all of a value that is put where a URL has a secret, even if it holds what would end one there. */
    void addIfSecretBetween(String before, String value, String after) {
        if (Secrets.within(before + MARK + after).stream().anyMatch(secret -> secret.contains(MARK))) {
            add(value);
        }
    }

    /** Adds the content of a file that is put into the path or query of a web server's URL. */
    void addIfInUrlAfter(String before, String content) {
        if (content.length() >= SHORTEST_IN_PATH
                && PAST_THE_HOST.matcher(before).lookingAt()) {
            guess(content);
        }
    }

    void add(String secret) {
        values.addAll(formsOf(secret));
        certain.addAll(formsOf(secret));
    }

    /** Notes a variable that the configuration has read from the environment. */
    void noteVariable(String name, String value) {
        variables.put(name, value);
        if (!PLAIN_VARIABLES.contains(name)) {
            addIfNamedSecret(name, value);
        }
    }

    /** The names of those that hold a secret or a part of one, or sound as if they did. */
    Set<String> secretVariables() {
        Secrets secrets = found();
        return variables.entrySet().stream()
                .filter(variable -> SECRET_KEY.matcher(variable.getKey()).matches()
                        || !secrets.hide(variable.getValue()).equals(variable.getValue())
                        || values.stream().anyMatch(secret -> secret.contains(variable.getValue())))
                .map(Map.Entry::getKey)
                .filter(name -> !PLAIN_VARIABLES.contains(name))
                .collect(Collectors.toUnmodifiableSet());
    }

    Secrets found() {
        return new Secrets(certain, guesses);
    }

    /** The problems of the configuration itself, fit to be shown. */
    ProblemsException refusal(List<Problem> problems) {
        Secrets secrets = found();
        List<Problem> shown = new ArrayList<>();
        for (Problem problem : problems) {
            String message = ALIAS.matcher(problem.message()).replaceFirst("$1. Quote a value that starts with *.");
            shown.add(new Problem(problem.severity(), problem.position(), secrets.hide(message)));
        }
        return new ProblemsException(shown);
    }

    private void addIfNamedSecret(String name, String value) {
        if (ANY_KEY.matcher(name).matches()) {
            if (Keys.looksRandom(value)) {
                guess(value);
            }
        } else if (SECRET_KEY.matcher(name).matches() && !isSwitch(value)) {
            certain.addAll(formsOf(value));
        }
    }

    private void guess(String secret) {
        guesses.addAll(formsOf(secret));
    }

    /** As it is, and as a driver may show it: taken out of a URL, or put into one. */
    private static List<String> formsOf(String secret) {
        List<String> forms = new ArrayList<>(List.of(secret, URLEncoder.encode(secret, UTF_8), Urls.encode(secret)));
        try {
            forms.add(URLDecoder.decode(secret, UTF_8));
            forms.add(URLDecoder.decode(secret.replace("+", "%2B"), UTF_8));
        } catch (IllegalArgumentException notEncoded) {
            // Then it has no decoded form.
        }
        return forms;
    }

    /** A webhook, a bot or a shared calendar has its key there. */
    private static List<String> keysInUrl(String text) {
        Matcher url = PAST_THE_HOST.matcher(text.strip());
        if (!url.lookingAt()) {
            return List.of();
        }
        return Arrays.stream(url.group(1).split("[/?&=]", -1))
                .map(name -> name.replaceFirst("\\.\\p{Alpha}{1,7}$", ""))
                .filter(Keys::looksRandom)
                .toList();
    }

    private static boolean isSwitch(String value) {
        return value.equals("true") || value.equals("false");
    }
}
