package dev.sluice.runner.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Problem;
import dev.sluice.connections.config.ProblemsException;
import dev.sluice.connections.config.Secrets;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

    private static final String MARK = "\uE000";

    /** Their values may well occur in a secret, or a secret in them, and few commands work without them. */
    private static final Set<String> PLAIN_VARIABLES = Set.of("HOME", "PATH", "PWD", "TMPDIR", "USER");

    private final Set<String> values = new HashSet<>();
    private final Map<String, String> variables = new HashMap<>();

    /** Adds the values of keys that sound secret, and what stands as a secret within any URL. */
    void search(Node node) {
        if (node instanceof Node.Mapping map) {
            map.entries().forEach(this::search);
        } else if (node instanceof Node.Sequence list) {
            list.items().forEach(this::search);
        } else if (node instanceof Node.Scalar scalar) {
            Secrets.within(scalar.text()).forEach(this::add);
        }
    }

    private void search(Node.Entry entry) {
        String key = entry.key().text();
        if (SECRET_KEY.matcher(key).matches() && entry.value() instanceof Node.Scalar value && !isSwitch(value)) {
            add(value.text());
        }
        if (key.endsWith("jaas.config") && entry.value() instanceof Node.Scalar login) {
            add(login.text());
            JAAS_SECRET.matcher(login.text()).results().forEach(found -> add(found.group(2)));
        }
        RUN_INTO_KEY.matcher(key).results().forEach(found -> add(found.group(1)));
        search(entry.value());
    }

    /** Adds all of a value that is put where a URL has a secret, even if it holds what would end one there. */
    void addIfSecretBetween(String before, String value, String after) {
        if (Secrets.within(before + MARK + after).stream().anyMatch(secret -> secret.contains(MARK))) {
            add(value);
        }
    }

    /** Adds it as it is, and as a driver may show it: taken out of a URL, or put into one. */
    void add(String secret) {
        values.add(secret);
        values.add(URLEncoder.encode(secret, UTF_8));
        try {
            values.add(URLDecoder.decode(secret, UTF_8));
            values.add(URLDecoder.decode(secret.replace("+", "%2B"), UTF_8));
        } catch (IllegalArgumentException notEncoded) {
            // Then it has no decoded form.
        }
    }

    /** Notes a variable that the configuration has read from the environment. */
    void noteVariable(String name, String value) {
        variables.put(name, value);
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
        return new Secrets(values);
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

    private static boolean isSwitch(Node.Scalar value) {
        return value.text().equals("true") || value.text().equals("false");
    }
}
