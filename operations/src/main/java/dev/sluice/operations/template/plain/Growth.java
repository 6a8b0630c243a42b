package dev.sluice.operations.template.plain;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.operations.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One tree, and the merging of records into it. A record costs the same however large the tree is. */
final class Growth {
    private final Stencil stencil;
    private final Slots slots;
    private @Nullable Branch root;
    private long size;

    Growth(Stencil stencil, Slots slots) {
        this.stencil = stencil;
        this.slots = slots;
    }

    void add(RowBatch rows, int row) {
        root = new Graft(rows, row).merge(stencil, root);
    }

    /** The characters of its keys and values. */
    long size() {
        return size;
    }

    Branch tree() {
        return root == null ? Objects.requireNonNullElse(withoutRecords(stencil), new Branch.Leaf("null")) : root;
    }

    /** What needs no record. Null when that is nothing. */
    private static @Nullable Branch withoutRecords(Stencil part) {
        if (part instanceof Stencil.Members object) {
            Map<String, Branch> kept = new LinkedHashMap<>();
            for (Stencil.Member member : object.members()) {
                Branch value = withoutRecords(member.value());
                if (member.key() instanceof Stencil.Literal key && value != null) {
                    kept.put(key.json(), value);
                }
            }
            return new Branch.Members(kept);
        } else if (part instanceof Stencil.Elements array) {
            List<Branch> kept = array.elements().stream()
                    .filter(Stencil::isConstant)
                    .map(element -> requireNonNull(withoutRecords(element)))
                    .toList();
            return new Branch.Elements(kept, Map.of());
        }
        return part instanceof Stencil.Literal literal ? new Branch.Leaf(literal.json()) : null;
    }

    /** One record on its way into the tree. */
    private final class Graft {
        private final RowBatch rows;
        private final int row;

        Graft(RowBatch rows, int row) {
            this.rows = rows;
            this.row = row;
        }

        /** What was there stays only if it is of the same kind. */
        Branch merge(Stencil part, @Nullable Branch present) {
            if (part instanceof Stencil.Members object) {
                Branch.Members members =
                        present instanceof Branch.Members same ? same : new Branch.Members(new LinkedHashMap<>(4));
                object.members().forEach(member -> mergeMember(member, members.byKey()));
                return members;
            } else if (part instanceof Stencil.Elements array) {
                Branch.Elements elements = present instanceof Branch.Elements same
                        ? same
                        : new Branch.Elements(new ArrayList<>(), new HashMap<>());
                for (int index = 0; index < array.elements().size(); index++) {
                    mergeElement(array.elements().get(index), index, elements);
                }
                return elements;
            }
            String json = json((Stencil.Scalar) part);
            size += json.length()
                    - (present instanceof Branch.Leaf leaf ? leaf.json().length() : 0);
            return new Branch.Leaf(json);
        }

        private void mergeMember(Stencil.Member member, Map<String, Branch> members) {
            String key = json(member.key());
            Branch present = members.get(key);
            size += present == null ? key.length() : 0;
            members.put(key, merge(member.value(), present));
        }

        private void mergeElement(Stencil element, int index, Branch.Elements array) {
            String identity = identity(element, index);
            Branch earlier = identity == null ? null : array.byIdentity().get(identity);
            Branch merged = merge(element, earlier);
            if (earlier == null) {
                array.all().add(merged);
                if (identity != null) {
                    array.byIdentity().put(identity, merged);
                }
            }
        }

        /** Equal for elements that are to be one. Null for one that is added for each record. */
        private @Nullable String identity(Stencil element, int index) {
            if (element instanceof Stencil.Members object) {
                return scalarsOf(object);
            }
            return element.isConstant() ? index + ":" + element : null;
        }

        /** An object with no scalar member is known by its keys and the objects in it, so that no record is lost. */
        private String scalarsOf(Stencil.Members object) {
            Map<String, String> scalars = new TreeMap<>();
            for (Stencil.Member member : object.members()) {
                if (member.value() instanceof Stencil.Scalar scalar) {
                    scalars.put(json(member.key()), json(scalar));
                }
            }
            if (scalars.isEmpty()) {
                for (Stencil.Member member : object.members()) {
                    scalars.put(
                            json(member.key()),
                            member.value() instanceof Stencil.Members inner ? scalarsOf(inner) : "");
                }
            }
            return scalars.toString();
        }

        private String json(Stencil.Scalar scalar) {
            if (scalar instanceof Stencil.Quoted string) {
                StringBuilder text = new StringBuilder(string.parts().get(0));
                for (int part = 1; part < string.parts().size(); part++) {
                    text.append(slots.text(string.variable() + part - 1, rows, row))
                            .append(string.parts().get(part));
                }
                return Value.of(text.toString()).toJson();
            }
            return scalar instanceof Stencil.Standing standing
                    ? slots.json(standing.variable(), rows, row)
                    : ((Stencil.Literal) scalar).json();
        }
    }
}
