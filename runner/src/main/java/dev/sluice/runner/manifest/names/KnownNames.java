package dev.sluice.runner.manifest.names;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.format.Formats;
import dev.sluice.operations.spi.ProcessingType;
import dev.sluice.operations.value.MapValue;
import dev.sluice.operations.value.Sequence;
import dev.sluice.operations.value.Value;
import dev.sluice.operations.value.ValueTree;
import dev.sluice.runner.store.BuiltInRoots;
import dev.sluice.runner.store.StepResult;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The paths that the store will have at one point of a pipeline. It grows as the steps are read. */
public final class KnownNames {
    private static final List<String> EVERY_STEP_GIVES = List.of("status", "duration_ms");

    private final MapValue constants;
    private final Formats formats;

    /** Each step's results, where it declares them. */
    private final Map<String, Optional<List<String>>> steps = new LinkedHashMap<>();

    /** Those of each step's results that may be tables, where it declares them. */
    private final Map<String, Optional<List<String>>> tables = new LinkedHashMap<>();

    private final Deque<Set<String>> loopVariables = new ArrayDeque<>();

    public KnownNames(MapValue constants, Formats formats) {
        this.formats = formats;
        this.constants = constants;
    }

    /** What is known at this point, whatever comes later. */
    public KnownNames snapshot() {
        KnownNames copy = new KnownNames(constants, formats);
        copy.steps.putAll(steps);
        copy.tables.putAll(tables);
        copy.loopVariables.addAll(loopVariables);
        return copy;
    }

    public MapValue constants() {
        return constants;
    }

    public void addStep(String name, Optional<List<String>> results, Optional<List<String>> itsTables) {
        steps.put(StepResult.publishedName(name), results);
        tables.put(StepResult.publishedName(name), itsTables);
    }

    public void enterLoop(Set<String> variables) {
        loopVariables.push(variables);
    }

    public void leaveLoop() {
        loopVariables.pop();
    }

    /** Whether the path's value is settled before anything runs. */
    public boolean isConstant(String path) {
        String root = rootOf(path);
        return constants.get(root) != null
                && !isLoopVariable(root)
                && steps.keySet().stream().noneMatch(step -> rootOf(step).equals(root))
                && !List.of(BuiltInRoots.PIPELINE, BuiltInRoots.INPUT, BuiltInRoots.WINDOW)
                        .contains(root);
    }

    /** Whether a constant, a loop or an earlier step gives it. */
    public boolean gives(String path) {
        return isLoopVariable(rootOf(path))
                || leadsIntoConstants(path)
                || steps.entrySet().stream().anyMatch(step -> stepGives(step.getKey(), step.getValue(), path));
    }

    /** Why a step that runs in this way would find no value for the path, if it would not. */
    public Optional<String> objectionTo(String path, Optional<ProcessingType> reader) {
        if (gives(path)) {
            return Optional.empty();
        }
        return switch (rootOf(path)) {
            case BuiltInRoots.PIPELINE -> objectionAmong(path, BuiltInRoots.PIPELINE_KEYS);
            case BuiltInRoots.INPUT ->
                reader.equals(Optional.of(ProcessingType.STREAM))
                        ? objectionAmong(path, BuiltInRoots.INPUT_KEYS)
                                .filter(unknown -> !BuiltInRoots.inputMayHave(
                                        ValueTree.split(path).get(1), formats))
                        : Optional.of("Only a stream step has \"input\". Give this one \"processing-type: stream\".");
            case BuiltInRoots.WINDOW ->
                reader.equals(Optional.of(ProcessingType.BATCH))
                        ? objectionAmong(path, BuiltInRoots.WINDOW_KEYS)
                        : Optional.of("Only a batch step has \"window\".");
            default -> Optional.of(unknown("name", path));
        };
    }

    /** Why the path cannot be a step's source, if that is sure. */
    public Optional<String> objectionToTable(String path) {
        if (!gives(path)) {
            return Optional.of(unknown("source", path));
        }
        if (isLoopVariable(rootOf(path))
                || tables.entrySet().stream().anyMatch(step -> mayBeTable(step.getKey(), step.getValue(), path))) {
            return Optional.empty();
        }
        List<String> known = new ArrayList<>();
        tables.forEach((step, names) -> names.orElse(List.of()).forEach(name -> known.add(step + "." + name)));
        String advice = known.isEmpty()
                ? "Name the data of a read or sql step, or a data URI."
                : "Use one of: " + String.join(", ", known) + ".";
        return Optional.of("The source \"" + path + "\" is not a table. " + advice);
    }

    /** With the nearest path that is known. */
    public String unknown(String what, String path) {
        List<String> valid = new ArrayList<>();
        addPaths("", constants, valid);
        loopVariables.forEach(valid::addAll);
        steps.forEach((step, results) -> Stream.concat(results.orElse(List.of()).stream(), EVERY_STEP_GIVES.stream())
                .forEach(result -> valid.add(step + "." + result)));
        return Spelling.unknown(what, path, valid);
    }

    private boolean isLoopVariable(String name) {
        return loopVariables.stream().anyMatch(variables -> variables.contains(name));
    }

    /** What lies within a list is not looked at. */
    private boolean leadsIntoConstants(String path) {
        Value value = constants;
        for (String name : ValueTree.split(path)) {
            if (!(value instanceof MapValue map)) {
                return value instanceof Sequence;
            }
            value = map.get(name);
        }
        return value != null;
    }

    private static boolean stepGives(String step, Optional<List<String>> results, String path) {
        if (isWithin(step, path)) {
            return true;
        }
        if (!isWithin(path, step)) {
            return false;
        }
        String rest = resultName(step, path);
        return rest.isEmpty()
                || EVERY_STEP_GIVES.contains(rest)
                || results.map(names -> names.stream().anyMatch(name -> isWithin(name, rest) || isWithin(rest, name)))
                        .orElse(true);
    }

    /** What lies within a result is not looked at. */
    private static boolean mayBeTable(String step, Optional<List<String>> tables, String path) {
        if (!isWithin(path, step)) {
            return false;
        }
        String rest = resultName(step, path);
        return tables.map(names -> names.stream().anyMatch(name -> isWithin(rest, name)))
                .orElse(true);
    }

    /** The numbers of rounds may stand between a step's name and its results. */
    private static String resultName(String step, String path) {
        return path.substring(step.length()).replaceFirst("^(\\.[0-9]+(?=\\.|$))*\\.?", "");
    }

    private static boolean isWithin(String path, String outer) {
        return path.equals(outer) || path.startsWith(outer + ".");
    }

    private static Optional<String> objectionAmong(String path, List<String> keys) {
        String root = rootOf(path);
        List<String> valid = keys.stream().map(key -> root + "." + key).toList();
        boolean known = path.equals(root) || valid.contains(path);
        return known ? Optional.empty() : Optional.of(Spelling.unknown("name", path, valid));
    }

    private static void addPaths(String prefix, MapValue map, List<String> paths) {
        map.entries().forEach((name, value) -> {
            paths.add(prefix + name);
            if (value instanceof MapValue inner) {
                addPaths(prefix + name + ".", inner, paths);
            }
        });
    }

    private static String rootOf(String path) {
        return ValueTree.split(path).get(0);
    }
}
