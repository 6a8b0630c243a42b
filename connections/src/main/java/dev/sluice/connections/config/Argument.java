package dev.sluice.connections.config;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One argument of an operation, format or connection, declared once. Parsing, checking and the reference pages all
 * come from this.
 *
 * <pre>{@code
 * Argument<Duration> STABLE_FOR = Argument.of("stable-for", DURATION, "How long a file must rest.").defaultsTo("1s");
 * }</pre>
 */
public final class Argument<T> {
    private final String name;
    private final List<String> aliases;
    private final ValueType<T> type;
    private final @Nullable T fallback;
    private final String shownDefault;
    private final String help;
    private final boolean secret;

    private Argument(Builder<?> declared, ValueType<T> type, @Nullable T fallback, String shownDefault) {
        this.name = declared.name;
        this.aliases = declared.aliases;
        this.help = declared.help;
        this.secret = declared.secret;
        this.type = type;
        this.fallback = fallback;
        this.shownDefault = shownDefault;
    }

    /** Starts a declaration. {@code help} is one or two sentences for the reference. */
    public static <T> Builder<T> of(String name, ValueType<T> type, String help) {
        return new Builder<>(name, type, help);
    }

    public String name() {
        return name;
    }

    public List<String> aliases() {
        return aliases;
    }

    public ValueType<T> type() {
        return type;
    }

    public String help() {
        return help;
    }

    public boolean isSecret() {
        return secret;
    }

    public boolean isRequired() {
        return fallback == null;
    }

    /** The default as the reference shows it, in Markdown; empty when there is none. */
    public String shownDefault() {
        return shownDefault;
    }

    Optional<T> fallback() {
        return Optional.ofNullable(fallback);
    }

    /** A declaration, which ends by saying what holds when the argument is left out. */
    public static final class Builder<T> {
        private final String name;
        private final ValueType<T> type;
        private final String help;
        private List<String> aliases = List.of();
        private boolean secret;

        private Builder(String name, ValueType<T> type, String help) {
            this.name = name;
            this.type = type;
            this.help = help;
        }

        public Builder<T> aliases(String... otherNames) {
            aliases = List.of(otherNames);
            return this;
        }

        /** Its value is never shown. */
        public Builder<T> secret() {
            secret = true;
            return this;
        }

        public Argument<T> required() {
            return new Argument<>(this, type, null, "");
        }

        public Argument<Optional<T>> optional() {
            return optional("");
        }

        /** For a default that depends on other things, which {@code described} puts in words. */
        public Argument<Optional<T>> optional(String described) {
            return new Argument<>(this, type.map(Optional::of), Optional.empty(), described);
        }

        /** The default, written as a user would write it. */
        public Argument<T> defaultsTo(String written) {
            Problems problems = new Problems();
            T value = type.read(new Node.Scalar(written, true, Position.of(name)), Reading.standalone(problems))
                    .orElseThrow(() -> new IllegalArgumentException("Bad default: " + problems.all()));
            return orElse(value, "`" + written + "`");
        }

        /** A default that is not a scalar, such as an empty list. */
        public Argument<T> orElse(T value, String described) {
            return new Argument<>(this, type, value, described);
        }
    }
}
