package dev.sluice.connections.config;

import dev.sluice.connections.uri.Urls;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The passwords, tokens and keys that the configuration holds. Text passes through here before it is shown. */
public final class Secrets {
    private static final String MASK = Urls.MASK;
    /** A shorter one is part of many words, and to mask it there would both spoil the text and give it away. */
    private static final int SHORTEST_WITHIN_WORDS = 3;

    private static final List<Pattern> IN_URL = List.of(
            Pattern.compile("(?i)[?&;][\\w.-]{0,40}(?:password|passwd|pwd|secret|token|key|signature)=([^&;\\s]+)"),
            Pattern.compile("(?i)[?&](?:sig|auth|authorization|jwt|[\\w.-]{0,40}credential)=([^&;\\s]+)"),
            Pattern.compile("(?i)[?&;][\\w.-]{0,40}passphrase=([^&;\\s]+)"),
            // As the drivers of Db2, MySQL and Oracle take it.
            Pattern.compile("(?i)[:(,]password\\d?=([^&;,)\\s]+)"),
            Pattern.compile("(?i)jdbc:oracle:\\w+:[^/@\\s]+/([^/\\s]+)@"),
            Pattern.compile("://[^/:@\\s]*:([^/\\s]+)@"));

    /** A login with no password, which is how some servers take a token. */
    private static final Pattern LONE_LOGIN = Pattern.compile("(?i)https?://([^/?#:@\\s]+):?@");

    public static final Secrets NONE = new Secrets(Set.of());

    private final List<String> longestFirst;
    private final Set<String> guesses;

    public Secrets(Collection<String> values) {
        this(values, Set.of());
    }

    /** The {@code guesses} are hidden as the others are, but may as well be ids, so they stay in the names of data. */
    public Secrets(Collection<String> values, Collection<String> guesses) {
        this.longestFirst = Stream.concat(values.stream(), guesses.stream())
                .filter(value -> !value.isBlank())
                .distinct()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
        this.guesses =
                guesses.stream().filter(guess -> !values.contains(guess)).collect(Collectors.toUnmodifiableSet());
    }

    /** The secrets that a URL spells out, in its user part or as parameters. */
    public static List<String> within(String url) {
        return IN_URL.stream()
                .flatMap(pattern -> pattern.matcher(url).results())
                .map(found -> found.group(1))
                .toList();
    }

    /** The text with every known secret, and whatever stands in a URL as one, masked. */
    public String hide(String text) {
        String hidden = text;
        for (String secret : longestFirst) {
            hidden = secret.length() < SHORTEST_WITHIN_WORDS ? hideWord(hidden, secret) : hidden.replace(secret, MASK);
        }
        if (!mayHoldUrl(hidden)) {
            return hidden;
        }
        for (Pattern pattern : IN_URL) {
            hidden = pattern.matcher(hidden).replaceAll(Secrets::masked);
        }
        return Urls.maskParametersIn(LONE_LOGIN.matcher(hidden).replaceAll(Secrets::masked));
    }

    /** For a name that data goes by. A password that could be an ordinary name must not change where data goes. */
    public String replaceUnmistakable(String name, String replacement) {
        return replaceRandom(name, replacement, secret -> !guesses.contains(secret));
    }

    /** For an address that a pipeline may compute with: only what looks like a key is hidden. */
    public String hideKeys(String address) {
        return replaceRandom(address, MASK, secret -> true);
    }

    /** These, and some more. */
    public Secrets and(Collection<String> more) {
        Stream<String> certain = longestFirst.stream().filter(secret -> !guesses.contains(secret));
        return new Secrets(Stream.concat(certain, more.stream()).toList(), guesses);
    }

    private String replaceRandom(String text, String replacement, Predicate<String> counts) {
        String replaced = text;
        for (String secret : longestFirst) {
            if (replaced.contains(secret) && counts.test(secret) && Keys.looksRandom(secret)) {
                replaced = replaced.replace(secret, replacement);
            }
        }
        return replaced;
    }

    private static String hideWord(String text, String word) {
        return text.replaceAll("(?<!\\p{Alnum})" + Pattern.quote(word) + "(?!\\p{Alnum})", MASK);
    }

    /** Spares the patterns most text: each needs a parameter, or a scheme and a user. */
    private static boolean mayHoldUrl(String text) {
        return text.indexOf('=') >= 0 || (text.indexOf(':') >= 0 && text.indexOf('@') >= 0);
    }

    private static String masked(MatchResult found) {
        if (Urls.isMasked(found.group(1))) {
            return Matcher.quoteReplacement(found.group());
        }
        String before = found.group().substring(0, found.start(1) - found.start());
        String after = found.group().substring(found.end(1) - found.start());
        return Matcher.quoteReplacement(before + MASK + after);
    }
}
