package dev.sluice.operations.transfer.naming;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.store.Naming;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.uri.Glob;
import dev.sluice.operations.spi.StepContext;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.zip.CRC32;

/**
 * The tables of one schema, for names that come from data. Of names that sanitising would make into one new table, the
 * first gets that table, and each other one a table whose name ends in a hash of its own. A later run finds that table
 * by the hash, whatever comes with it and in whatever order.
 */
final class Namespace {
    private final Naming naming;
    private final String prefix;
    private final Set<String> existing;
    private final Map<String, String> claims;

    /** For each table that this run, delivery or window makes, the name that it is made for. */
    private record Claims(Map<String, String> writtenByTable) {}

    /** {@code schema} is empty, or ends in a dot. */
    Namespace(TableConnection connection, String schema, StepContext context) {
        this.naming = connection.naming();
        this.prefix = connection.name() + ":" + lower(schema);
        this.existing = connection.select(Glob.parse(schema.replaceAll("[*?\\[\\]{}\\\\]", "\\\\$0") + "*")).stream()
                .map(table -> lower(table.groups().get(1)))
                .collect(Collectors.toSet());
        this.claims = context.state(Claims.class, () -> new Claims(new ConcurrentHashMap<>()))
                .writtenByTable();
    }

    String nameFor(String written) {
        String plain = naming.sanitise(written);
        if (!plain.equalsIgnoreCase(written) && existing.contains(lower(written))) {
            return written;
        }
        String apart = naming.sanitise(plain + "_" + hash(lower(written)));
        if (existing.contains(lower(apart))) {
            return apart;
        }
        String table = prefix + lower(plain);
        if (!existing.contains(lower(plain))) {
            claims.putIfAbsent(table, written);
        }
        return claims.getOrDefault(table, written).equalsIgnoreCase(written) ? plain : apart;
    }

    private static String hash(String name) {
        CRC32 hash = new CRC32();
        hash.update(name.getBytes(UTF_8));
        return HexFormat.of().toHexDigits((int) hash.getValue());
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
