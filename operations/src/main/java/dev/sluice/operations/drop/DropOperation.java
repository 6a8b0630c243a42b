package dev.sluice.operations.drop;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.spi.Operation;
import dev.sluice.operations.spi.Step;

/** Removes its inputs. */
public final class DropOperation implements Operation {
    public static final Argument<Boolean> CASCADE = Argument.of(
                    "cascade",
                    ValueTypes.BOOLEAN,
                    "Whether the views over a table, and the foreign keys to it, go with it. Other tables keep their"
                            + " rows. If not, a table that others depend on is refused.")
            .defaultsTo("false");

    @Override
    public String name() {
        return "drop";
    }

    @Override
    public String help() {
        return """
                Removes its inputs. The tables and views of one database go together, in the order that their foreign \
                keys need, and all or nothing where the database can take a drop back. A file goes once all that came \
                from it has passed the last step, and only if it is still as it was selected.""";
    }

    @Override
    public ArgumentSpec arguments() {
        return ArgumentSpec.of(CASCADE).and(RemovalStep.ARGUMENTS);
    }

    @Override
    public Step build(Arguments arguments, BuildContext context) {
        return RemovalStep.of(Disposal.DROP, arguments.get(CASCADE), arguments, context);
    }
}
