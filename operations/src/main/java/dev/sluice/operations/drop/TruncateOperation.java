package dev.sluice.operations.drop;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Step;

/** Empties its inputs. */
public final class TruncateOperation implements Operation {
    public static final Argument<Boolean> CASCADE = Argument.of(
                    "cascade",
                    ValueTypes.BOOLEAN,
                    "Whether the tables that refer to a table are emptied with it. If not, it is refused while they"
                            + " have rows.")
            .defaultsTo("false");

    @Override
    public String name() {
        return "truncate";
    }

    @Override
    public String help() {
        return """
                Empties its inputs. The tables of one database are emptied together, all or nothing, in the order that \
                their foreign keys need. Views are passed over. A file is cut to no bytes once all that came from it \
                has passed the last step, and only if it is still as it was selected.""";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(CASCADE).and(RemovalStep.ARGUMENTS);
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        return RemovalStep.of(Disposal.TRUNCATE, arguments.get(CASCADE), arguments, context);
    }
}
