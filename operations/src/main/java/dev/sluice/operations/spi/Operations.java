package dev.sluice.operations.spi;

import dev.sluice.connections.config.Spelling;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** The installed operations. */
public final class Operations {
    private final List<Operation> operations;

    public Operations(List<Operation> operations) {
        this.operations = operations.stream()
                .sorted(Comparator.comparing(Operation::name))
                .toList();
    }

    public static Operations load(ClassLoader plugins) {
        return new Operations(ServiceLoader.load(Operation.class, plugins).stream()
                .map(ServiceLoader.Provider::get)
                .toList());
    }

    /** In the order of their names. */
    public List<Operation> all() {
        return operations;
    }

    /** By its name or an alias, in any spelling. */
    public Optional<Operation> find(String name) {
        return operations.stream()
                .filter(operation -> namesOf(operation).anyMatch(each -> Spelling.same(each, name)))
                .findFirst();
    }

    /** Every name and alias. */
    public List<String> names() {
        return operations.stream().flatMap(Operations::namesOf).toList();
    }

    private static Stream<String> namesOf(Operation operation) {
        return Stream.concat(Stream.of(operation.name()), operation.aliases().stream());
    }
}
