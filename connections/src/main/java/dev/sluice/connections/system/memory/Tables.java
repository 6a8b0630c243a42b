package dev.sluice.connections.system.memory;

import dev.sluice.connections.store.Fingerprint;
import dev.sluice.connections.store.Receipt;
import dev.sluice.connections.store.Removal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What is committed: the tables, by their names in any case, and the receipts. None of it outlives a crash. */
final class Tables implements Removal {

    private final Map<String, Table> byName = newMap();
    private final Map<ReceiptKey, Long> receipts = new HashMap<>();

    /** What a transaction does to one table, given the table as it then is. */
    record Change(String table, Function<Optional<Table>, Table> effect) {}

    private record ReceiptKey(String owner, String unit, String step) {

        static ReceiptKey of(Receipt receipt) {
            return new ReceiptKey(receipt.owner(), receipt.unit(), receipt.step());
        }
    }

    static Map<String, Table> newMap() {
        return new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    }

    synchronized Optional<Table> find(String name) {
        return Optional.ofNullable(byName.get(name));
    }

    synchronized List<String> names() {
        return byName.values().stream().map(Table::name).toList();
    }

    /** The changes apply to the tables as they are now, so that what others have committed meanwhile is kept. */
    synchronized void commit(List<Change> changes, Optional<Receipt> receipt, long records) {
        Map<String, Table> changed = newMap();
        for (Change change : changes) {
            Optional<Table> before =
                    Optional.ofNullable(changed.get(change.table())).or(() -> find(change.table()));
            changed.put(change.table(), change.effect().apply(before));
        }
        byName.putAll(changed);
        receipt.ifPresent(given -> receipts.put(ReceiptKey.of(given), records));
    }

    synchronized OptionalLong committed(Receipt receipt) {
        Long records = receipts.get(ReceiptKey.of(receipt));
        return records == null ? OptionalLong.empty() : OptionalLong.of(records);
    }

    synchronized Set<String> receiptUnits(String owner) {
        return receipts.keySet().stream()
                .filter(key -> key.owner().equals(owner))
                .map(ReceiptKey::unit)
                .collect(Collectors.toUnmodifiableSet());
    }

    synchronized void deleteReceipts(String owner, Set<String> units) {
        receipts.keySet().removeIf(key -> key.owner().equals(owner) && units.contains(key.unit()));
    }

    synchronized void clear() {
        byName.clear();
        receipts.clear();
    }

    @Override
    public synchronized boolean detach(String path, Fingerprint expected, String token) {
        find(path).filter(table -> table.fingerprint().equals(expected)).ifPresent(table -> byName.remove(path));
        return !byName.containsKey(path);
    }

    @Override
    public synchronized boolean empty(String path, Fingerprint expected, String token) {
        byName.computeIfPresent(path, (name, table) -> table.fingerprint().equals(expected) ? table.emptied() : table);
        return find(path).map(table -> table.count() == 0).orElse(true);
    }

    @Override
    public void purge(String path, String token) {
        // With no crash to survive, detaching has done it all.
    }

    @Override
    public void sync() {
        // Nothing here is durable.
    }
}
