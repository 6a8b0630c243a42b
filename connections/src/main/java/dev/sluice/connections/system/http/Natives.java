package dev.sluice.connections.system.http;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.system.Proxies;
import dev.sluice.connections.system.tls.Authorities;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/**
 * Java's own properties for proxies and TLS, set for one connection rather than for the whole process.
 *
 * @param settings all of the connection's
 * @param base the folder that relative paths start from
 */
record Natives(String connection, Arguments settings, Path base) {
    private static final StoreKeys KEYS = StoreKeys.of("keyStore", "the certificate and key to log in with");
    private static final StoreKeys TRUST = StoreKeys.of("trustStore", "the authorities to trust");

    static final ArgumentSpec SPEC = Proxies.SPEC.and(KEYS.spec()).and(TRUST.spec());

    /** Reports those that do not go together. */
    void check() {
        Proxies.check(given());
        for (StoreKeys store : List.of(KEYS, TRUST)) {
            given().requireFor(store.file(), store.password());
            given().requireFor(store.file(), store.type());
        }
        if (given().isGiven(TRUST.file()) && settings.isGiven(HttpKind.CA_FILE)) {
            given().reject(TRUST.file(), "Both ca-file and " + TRUST.file().name() + " say whom to trust. Keep one.");
        }
    }

    boolean hasCertificate() {
        return given().isGiven(KEYS.file());
    }

    /** Reads the files that it needs. */
    HttpClient.Builder newClient(boolean showsCertificate) {
        HttpClient.Builder builder = HttpClient.newBuilder().proxy(new Proxies(given()));
        try {
            Optional<KeyStore> own = showsCertificate ? load(KEYS) : Optional.empty();
            Optional<KeyStore> trusted = settings.get(HttpKind.CA_FILE)
                    .map(file -> Authorities.read(base.resolve(file), connection))
                    .or(() -> load(TRUST));
            if (own.isPresent() || trusted.isPresent()) {
                SSLContext tls = SSLContext.getInstance("TLS");
                tls.init(
                        own.isPresent() ? managersOf(own.get()) : null,
                        trusted.isPresent() ? Authorities.managersOf(trusted.get()) : null,
                        null);
                builder.sslContext(tls);
            }
            return builder;
        } catch (GeneralSecurityException unusable) {
            throw new InvalidException(
                    "TLS cannot be set up for connection " + connection + " (" + unusable.getMessage()
                            + "). Check its natives.",
                    unusable);
        }
    }

    private KeyManager[] managersOf(KeyStore own) throws GeneralSecurityException {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(own, given().get(KEYS.password()).orElse("").toCharArray());
        return keys.getKeyManagers();
    }

    private Optional<KeyStore> load(StoreKeys keys) {
        return given().get(keys.file()).map(base::resolve).map(file -> {
            try (InputStream in = Files.newInputStream(file)) {
                KeyStore store = KeyStore.getInstance(given().get(keys.type()));
                store.load(
                        in,
                        given().get(keys.password()).map(String::toCharArray).orElse(null));
                return store;
            } catch (IOException | GeneralSecurityException unreadable) {
                throw new InvalidException(
                        "The " + keys.file().name() + " of connection " + connection + ", " + file + ", cannot be read."
                                + " Check its password and type, and that the user that runs Sluice may read it.",
                        unreadable);
            }
        });
    }

    private Arguments given() {
        return settings.get(HttpKind.NATIVES);
    }

    private record StoreKeys(
            Argument<Optional<String>> file, Argument<Optional<String>> password, Argument<String> type) {
        static StoreKeys of(String store, String content) {
            String name = "javax.net.ssl." + store;
            return new StoreKeys(
                    Argument.of(name, ValueTypes.TEXT, "The file with " + content + ".")
                            .optional(),
                    Argument.of(name + "Password", ValueTypes.TEXT, "Its password.")
                            .secret()
                            .optional(),
                    Argument.of(name + "Type", ValueTypes.TEXT, "Its format.").defaultsTo("PKCS12"));
        }

        ArgumentSpec spec() {
            return ArgumentSpec.of(file, password, type);
        }
    }
}
