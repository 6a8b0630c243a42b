package dev.sluice.runner.flow;

import dev.sluice.connections.failure.DataException;
import java.util.List;

/** A step failed on its input, and the error action is to stop. */
public final class StepFailure extends DataException {
    private final String step;
    private final String results;
    private final DataException reason;
    private final boolean onWholeSource;

    StepFailure(Call call, List<Item> blamed, DataException reason) {
        super("Step \"" + call.place() + "\" failed" + subject(blamed) + ". " + reason.getMessage(), reason);
        this.step = call.place();
        this.results = blamed.stream()
                .findFirst()
                .map(item -> Incidents.resultsFor(call, item, false))
                .orElse("{}");
        this.reason = reason;
        this.onWholeSource = blamed.size() == 1 && blamed.get(0).kind() == Item.Kind.SUPPLIED;
    }

    public String step() {
        return step;
    }

    /** The scalar results that the step saw, as JSON. */
    public String results() {
        return results;
    }

    public DataException reason() {
        return reason;
    }

    /** Whether the step's input was the supplied resource itself. */
    public boolean isOnWholeSource() {
        return onWholeSource;
    }

    private static String subject(List<Item> blamed) {
        return switch (blamed.size()) {
            case 0 -> "";
            case 1 -> " on " + blamed.get(0).resource();
            default -> " on " + blamed.size() + " inputs";
        };
    }
}
