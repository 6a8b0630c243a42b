package dev.sluice.operations.transfer.arguments;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.database.DatabaseConnection;
import dev.sluice.connections.store.database.RowChange.Action;
import dev.sluice.operations.transfer.load.TableRules;
import java.util.List;
import java.util.Optional;

/** The arguments of {@code transfer} that say how a table is changed. */
public final class TableArguments {
    /** How an upsert is carried out. */
    public enum UpsertType {
        MERGE(Action.MERGE),
        INSERT(Action.INSERT),
        INSERT_UPDATE(Action.INSERT_UPDATE),
        UPDATE_INSERT(Action.UPDATE_INSERT);

        private final Action action;

        UpsertType(Action action) {
            this.action = action;
        }
    }

    /** What happens when a source does not fit its table. */
    public enum SchemaDrift {
        FAIL,
        EVOLVE
    }

    public static final Argument<List<String>> KEY_COLUMNS = Argument.of(
                    "transfer-key-columns",
                    ValueTypes.listOf(ValueTypes.TEXT),
                    "The target's columns by which `upsert`, `update` and `delete` find a row.")
            .orElse(List.of(), "the primary key, else the first unique key, that the source covers");

    public static final Argument<UpsertType> UPSERT_TYPE = Argument.of(
                    "transfer-upsert-type",
                    ValueTypes.choice(UpsertType.class),
                    "`merge` is the database's own statement. `insert-update` suits rows that are mostly new, and"
                            + " `update-insert` the others. `insert` only inserts, so a key that is there is an error.")
            .defaultsTo("merge");

    public static final Argument<SchemaDrift> SCHEMA_DRIFT = Argument.of(
                    "schema-drift",
                    ValueTypes.choice(SchemaDrift.class),
                    "`evolve` adds to a table the columns that it lacks, and widens an integer, decimal or text column"
                            + " that a value does not fit.")
            .defaultsTo("fail");

    public static final Argument<Integer> TARGET_BATCH_SIZE = Argument.of(
                    "target-batch-size",
                    ValueTypes.integerFrom(1),
                    "The most rows in one batch of statements. A bulk load runs on from batch to batch.")
            .defaultsTo("1000");

    public static final Argument<Boolean> WITH_PARAMETERS = Argument.of(
                    "with-parameters",
                    ValueTypes.BOOLEAN,
                    "If false, a database gets one statement at a time, with the values as escaped literals.")
            .aliases("with-bind-variables")
            .defaultsTo("true");

    static final ArgumentSpec SPEC =
            ArgumentSpec.of(KEY_COLUMNS, UPSERT_TYPE, SCHEMA_DRIFT, TARGET_BATCH_SIZE, WITH_PARAMETERS);

    private TableArguments() {}

    /** Reports the arguments that do not go with this kind of transfer, or with this target. */
    public static TableRules rules(Arguments arguments, TransferKind kind, Connection connection) {
        Action action = switch (kind) {
            case UPSERT -> arguments.get(UPSERT_TYPE).action;
            case UPDATE -> Action.UPDATE;
            case DELETE -> Action.DELETE;
            case COPY, INSERT, MOVE, REPLACE -> Action.INSERT;
        };
        TableRules rules = new TableRules(
                action,
                arguments.get(KEY_COLUMNS),
                arguments.get(SCHEMA_DRIFT) == SchemaDrift.EVOLVE,
                !arguments.get(WITH_PARAMETERS),
                arguments.get(TARGET_BATCH_SIZE));
        checkAgainstKind(arguments, kind, rules);
        if (!(connection instanceof DatabaseConnection)) {
            checkWithoutDatabase(arguments, kind, rules, connection.name());
        }
        return rules;
    }

    private static void checkAgainstKind(Arguments arguments, TransferKind kind, TableRules rules) {
        String name = Spelling.of(kind);
        if (!kind.goesByKey() && !rules.keyColumns().isEmpty()) {
            arguments.reject(KEY_COLUMNS, "Only upsert, update and delete go by key, and this is " + name + ".");
        }
        if (kind != TransferKind.UPSERT && arguments.get(UPSERT_TYPE) != UpsertType.MERGE) {
            arguments.reject(UPSERT_TYPE, "transfer-upsert-type is for upsert, and this is " + name + ".");
        }
        if (kind == TransferKind.DELETE && rules.evolves()) {
            arguments.reject(SCHEMA_DRIFT, "A delete writes no values, so nothing evolves. Leave schema-drift out.");
        }
        Optional<TargetOperation> before = arguments.get(TransferArguments.TARGET_OPERATION);
        if (!rules.action().addsRows() && before.isPresent() && before.get() != TargetOperation.KEEP) {
            arguments.reject(
                    TransferArguments.TARGET_OPERATION,
                    "With this target-operation there would be no rows to " + name + ". Leave it out.");
        }
    }

    private static void checkWithoutDatabase(
            Arguments arguments, TransferKind kind, TableRules rules, String connection) {
        String needs = " needs a table of a database, and the connection " + connection + " is no database.";
        if (!rules.action().addsRows()) {
            arguments.reject(TransferArguments.TARGET_DATA_URI, "To " + Spelling.of(kind) + " by key" + needs);
        } else if (kind == TransferKind.UPSERT && !rules.keyColumns().isEmpty()) {
            arguments.reject(KEY_COLUMNS, "To upsert by key" + needs);
        }
        if (rules.evolves()) {
            arguments.reject(SCHEMA_DRIFT, "schema-drift: evolve" + needs);
        }
    }
}
