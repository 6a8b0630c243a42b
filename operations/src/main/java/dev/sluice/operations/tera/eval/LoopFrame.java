package dev.sluice.operations.tera.eval;

import dev.sluice.operations.value.RecordShape;
import dev.sluice.operations.value.Value;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The frame of a {@code for}, which gives the item and {@code loop}. What a round sets ends with that round. */
final class LoopFrame extends Frame {
    static final String LOOP = "loop";
    private static final RecordShape LOOP_SHAPE = new RecordShape(List.of("index", "index0", "first", "last"));

    private final Frame global;
    private final String itemName;
    private Value item = Value.NULL;
    private long index = -1;
    private boolean last;

    LoopFrame(Frame outer, String itemName) {
        super(outer.rendering(), outer, outer.blocks());
        this.global = outer.global();
        this.itemName = itemName;
    }

    void advance(Value nextItem, boolean isLast) {
        rendering().countRound();
        forget();
        item = nextItem;
        last = isLast;
        index++;
    }

    @Override
    @Nullable
    Value inherited(String name) {
        if (name.equals(itemName)) {
            return item;
        } else if (name.equals(LOOP)) {
            return progress(index, last);
        }
        return super.inherited(name);
    }

    @Override
    public Set<String> names() {
        Set<String> names = super.names();
        names.add(itemName);
        return names;
    }

    @Override
    Frame global() {
        return global;
    }

    private static Value progress(long index, boolean last) {
        return LOOP_SHAPE.view(key -> switch (key) {
            case 0 -> Value.of(index + 1);
            case 1 -> Value.of(index);
            case 2 -> Value.of(index == 0);
            default -> Value.of(last);
        });
    }
}
