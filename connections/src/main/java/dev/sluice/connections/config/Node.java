package dev.sluice.connections.config;

import java.util.List;
import java.util.Optional;

/** A YAML value with its position. Scalars keep their text: what it means depends on what is expected there. */
public sealed interface Node {

    Position position();

    /** How a message calls this value. */
    String description();

    /** Text. It is {@code plain} when it was written without quotes, and so may stand for a number or a boolean. */
    record Scalar(String text, boolean plain, Position position) implements Node {
        @Override
        public String description() {
            return "a single value";
        }
    }

    /** Nothing, {@code null} or {@code ~}. */
    record Empty(Position position) implements Node {
        @Override
        public String description() {
            return "nothing";
        }
    }

    /** A list. */
    record Sequence(List<Node> items, Position position) implements Node {
        @Override
        public String description() {
            return "a list";
        }
    }

    /** A map in its written order, with repeated keys still in it. */
    record Mapping(List<Entry> entries, Position position) implements Node {
        @Override
        public String description() {
            return "a map";
        }

        /** The value of one of our own keys, however it is spelt. */
        public Optional<Node> find(String key) {
            return entries.stream()
                    .filter(entry -> Spelling.same(entry.key().text(), key))
                    .map(Entry::value)
                    .findFirst();
        }
    }

    /** One key of a map, and its value. */
    record Entry(Scalar key, Node value) {}
}
