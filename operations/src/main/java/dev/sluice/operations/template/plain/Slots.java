package dev.sluice.operations.template.plain;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.DataException;
import dev.sluice.operations.template.engine.Failures;
import dev.sluice.operations.template.engine.JsonPlace;
import dev.sluice.operations.template.engine.Model;
import dev.sluice.operations.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The values of an outline's variables, for the records of one model. Names are looked up once, at the first record. */
final class Slots {
    private final Outline outline;
    private final Model model;
    private final List<Slot> slots = new ArrayList<>();

    /** @param json whether the text that it gives is JSON already */
    private record Slot(int column, @Nullable String constant, boolean json) {
        static final int NO_COLUMN = -1;
    }

    Slots(Outline outline, Model model) {
        this.outline = outline;
        this.model = model;
    }

    /** As it was typed, and empty for a null. */
    String text(int variable, RowBatch rows, int row) {
        String text = value(slot(variable), rows, row);
        return text == null ? "" : text;
    }

    /** As a JSON value of its own. */
    String json(int variable, RowBatch rows, int row) {
        Slot slot = slot(variable);
        String text = value(slot, rows, row);
        return slot.json() && text != null ? text : JsonPlace.standing(text);
    }

    private static @Nullable String value(Slot slot, RowBatch rows, int row) {
        Object value = slot.column() == Slot.NO_COLUMN ? slot.constant() : rows.get(row, slot.column());
        return value == null ? null : Values.text(value);
    }

    private Slot slot(int variable) {
        if (slots.isEmpty()) {
            slots.addAll(outline.variables().stream().map(this::find).toList());
        }
        return slots.get(variable);
    }

    private Slot find(Outline.Variable variable) {
        String name = variable.name();
        Value list = model.around().lists().get(name);
        if (list != null) {
            return new Slot(Slot.NO_COLUMN, list.toJson(), true);
        }
        int exact = model.header().names().indexOf(name);
        int column = exact >= 0 ? exact : model.columns().columnOf(name).orElse(Slot.NO_COLUMN);
        if (column != Slot.NO_COLUMN) {
            return new Slot(column, null, model.header().column(column).type().kind() == ColumnType.Kind.JSON);
        }
        Optional<String> attribute = model.around().attributes().find(name);
        if (attribute.isEmpty()) {
            reportUnknown(variable);
        }
        return new Slot(Slot.NO_COLUMN, attribute.orElse(null), false);
    }

    private void reportUnknown(Outline.Variable variable) {
        String message = Failures.at(
                outline.name(),
                variable.line(),
                Spelling.unknown("variable", variable.name(), model.header().names()));
        if (model.around().strict()) {
            throw new DataException(message + " For a dollar sign, write $$.");
        }
        model.around().context().warn(message + " It is left empty.");
    }
}
