package dev.sluice.operations.transfer;

import static dev.sluice.operations.transfer.arguments.TransferArguments.DELIVERY;
import static dev.sluice.operations.transfer.arguments.TransferArguments.MAPPING_COLUMNS;
import static dev.sluice.operations.transfer.arguments.TransferArguments.MAPPING_METHOD;
import static dev.sluice.operations.transfer.arguments.TransferArguments.MAPPING_STRICT;
import static dev.sluice.operations.transfer.arguments.TransferArguments.MAX_REJECTED_RECORDS;
import static dev.sluice.operations.transfer.arguments.TransferArguments.OUTPUT_TYPE;
import static dev.sluice.operations.transfer.arguments.TransferArguments.SOURCE_OPERATION;
import static dev.sluice.operations.transfer.arguments.TransferArguments.TARGET_DATA_DEF;
import static dev.sluice.operations.transfer.arguments.TransferArguments.TARGET_DATA_URI;
import static dev.sluice.operations.transfer.arguments.TransferArguments.TARGET_MEDIA_TYPE;
import static dev.sluice.operations.transfer.arguments.TransferArguments.TARGET_NAME_SANITIZATION;
import static dev.sluice.operations.transfer.arguments.TransferArguments.TARGET_OPERATION;
import static dev.sluice.operations.transfer.arguments.TransferArguments.TRANSFER_OPERATION;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.store.Connection;
import dev.sluice.connections.store.FileConnection;
import dev.sluice.connections.store.TableConnection;
import dev.sluice.connections.topic.TopicConnection;
import dev.sluice.connections.uri.UriTemplate;
import dev.sluice.operations.records.Granularity;
import dev.sluice.operations.spi.BuildContext;
import dev.sluice.operations.spi.Disposal;
import dev.sluice.operations.spi.common.OutputType;
import dev.sluice.operations.transfer.arguments.Guarantee;
import dev.sluice.operations.transfer.arguments.SourceOperation;
import dev.sluice.operations.transfer.arguments.TableArguments;
import dev.sluice.operations.transfer.arguments.TargetOperation;
import dev.sluice.operations.transfer.arguments.TransferArguments;
import dev.sluice.operations.transfer.arguments.TransferKind;
import dev.sluice.operations.transfer.flow.Pace;
import dev.sluice.operations.transfer.load.IfExists;
import dev.sluice.operations.transfer.load.Rules;
import dev.sluice.operations.transfer.mapping.ColumnMapping;
import dev.sluice.operations.transfer.mapping.MappingMethod;
import dev.sluice.operations.transfer.naming.Destination;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The arguments of one step, checked against each other, with all that they imply filled in. */
record Settings(
        Destination destination,
        Granularity granularity,
        Pace pace,
        Optional<Destination> metrics,
        Optional<TargetOperation> targetOperation,
        Disposal disposal,
        Rules rules,
        Guarantee guarantee,
        Optional<String> keyColumn,
        OutputType outputType) {

    static Settings of(Arguments arguments, BuildContext context) {
        UriTemplate target = arguments.get(TARGET_DATA_URI);
        Connection connection = context.connection(target.connection());
        boolean toFiles = connection instanceof FileConnection;
        boolean toTopics = connection instanceof TopicConnection;
        if (!toFiles && !toTopics && !(connection instanceof TableConnection)) {
            arguments.reject(
                    TARGET_DATA_URI, "The connection " + connection.name() + " holds neither files nor tables.");
        }
        if (!toFiles && !toTopics && arguments.isGiven(TARGET_MEDIA_TYPE)) {
            arguments.reject(
                    TARGET_MEDIA_TYPE, "A table has no format. Leave target-media-type out, or write to a file.");
        }
        if (connection instanceof FileConnection files && !files.keepsFiles()) {
            arguments
                    .get(TARGET_OPERATION)
                    .filter(operation -> operation == TargetOperation.CREATE || operation == TargetOperation.KEEP)
                    .ifPresent(
                            operation -> arguments.reject(
                                    TARGET_OPERATION,
                                    target
                                            + " is only sent to, so whether it exists is not known. Leave target-operation out."));
        }
        TransferKind kind =
                kind(arguments, context.operationName()).orElse(toFiles ? TransferKind.COPY : TransferKind.INSERT);
        TopicSettings.check(arguments, kind, toTopics);
        Disposal disposal = implied(arguments, SOURCE_OPERATION, kind, TransferKind.MOVE, SourceOperation.DROP)
                .map(SourceOperation::disposal)
                .orElse(Disposal.KEEP);
        Rules rules = new Rules(
                mapping(arguments),
                arguments.get(TARGET_DATA_DEF),
                arguments.get(TARGET_NAME_SANITIZATION),
                arguments.get(MAX_REJECTED_RECORDS),
                kind == TransferKind.INSERT || kind.goesByKey(),
                disposal == Disposal.DROP,
                TableArguments.rules(arguments, kind, connection));
        return new Settings(
                new Destination(
                        target, arguments.get(TARGET_MEDIA_TYPE), rules.targetDefinition(), rules.sanitisesNames()),
                FlowSettings.granularity(arguments),
                toTopics ? Pace.of(arguments) : FlowSettings.pace(arguments, toFiles),
                FlowSettings.metrics(arguments, context),
                implied(arguments, TARGET_OPERATION, kind, TransferKind.REPLACE, TargetOperation.REPLACE),
                disposal,
                rules,
                toTopics ? Guarantee.AT_LEAST_ONCE : arguments.get(DELIVERY),
                arguments.get(TransferArguments.KEY_COLUMN),
                arguments.get(OUTPUT_TYPE));
    }

    UriTemplate target() {
        return destination.uri();
    }

    /** What the first write to a target does about its being there. */
    IfExists ifExists() {
        IfExists usual = rules.adds() ? IfExists.ADD : IfExists.FILL;
        return targetOperation
                .map(operation -> switch (operation) {
                    case TRUNCATE -> IfExists.TRUNCATE;
                    case REPLACE -> IfExists.REPLACE;
                    case CREATE -> IfExists.FAIL;
                    case KEEP -> rules.adds() ? usual : IfExists.PASS_OVER;
                })
                .orElse(usual);
    }

    private static Optional<TransferKind> kind(Arguments arguments, String operationName) {
        Optional<TransferKind> named = TransferKind.named(operationName);
        Optional<TransferKind> given = arguments.get(TRANSFER_OPERATION);
        if (named.isPresent() && given.isPresent() && !named.equals(given)) {
            arguments.reject(
                    TRANSFER_OPERATION,
                    "The operation " + operationName + " cannot also " + Spelling.of(given.get())
                            + ". Leave transfer-operation out, or write operation: transfer.");
        }
        return named.or(() -> given);
    }

    /** The argument, which for one kind of transfer has only one value. */
    private static <E extends Enum<E>> Optional<E> implied(
            Arguments arguments, Argument<Optional<E>> argument, TransferKind kind, TransferKind implying, E value) {
        Optional<E> given = arguments.get(argument);
        if (kind != implying) {
            return given;
        }
        if (given.isPresent() && given.get() != value) {
            arguments.reject(
                    argument,
                    "A " + Spelling.of(kind) + " is a copy with " + argument.name() + ": " + Spelling.of(value)
                            + ". For another " + argument.name() + ", use copy.");
        }
        return Optional.of(value);
    }

    private static ColumnMapping mapping(Arguments arguments) {
        Map<String, String> pairs = arguments.get(MAPPING_COLUMNS);
        Optional<MappingMethod> method = arguments
                .get(MAPPING_METHOD)
                .or(() -> pairs.isEmpty() ? Optional.empty() : Optional.of(MappingMethod.MAP_BY_NAME));
        boolean listed = method.filter(MappingMethod::isListed).isPresent();
        if (listed && pairs.isEmpty()) {
            arguments.reject(MAPPING_METHOD, "This method needs transfer-mapping-columns, such as {source: target}.");
        } else if (!listed && !pairs.isEmpty()) {
            arguments.reject(
                    MAPPING_COLUMNS,
                    "transfer-mapping-columns needs the transfer-mapping-method map-by-name or map-by-position.");
        }
        if (method.equals(Optional.of(MappingMethod.MAP_BY_POSITION))) {
            Stream.concat(pairs.keySet().stream(), pairs.values().stream())
                    .filter(position -> !position.matches("[1-9][0-9]{0,8}"))
                    .forEach(position -> arguments.reject(
                            MAPPING_COLUMNS, "\"" + position + "\" is not a position. Count the columns from 1."));
        }
        Set<String> filled = new HashSet<>();
        for (String column : pairs.values()) {
            if (!filled.add(column)) {
                arguments.reject(MAPPING_COLUMNS, "The target column \"" + column + "\" is given twice. Keep one.");
            }
        }
        return new ColumnMapping(method, pairs, arguments.get(MAPPING_STRICT));
    }
}
