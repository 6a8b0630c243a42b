package dev.sluice.runner.metrics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names on a page of metrics, as Prometheus would have them after a scrape. */
final class MetricsPage {
    private static final Pattern SAMPLE = Pattern.compile("(?m)^(\\w+)(\\{.*})? ");
    private static final Pattern MATCHER = Pattern.compile("(\\w+)(?:=~|!~|!=|=)\"([^\"]*)\"");
    private static final Pattern GROUPING = Pattern.compile("\\b(?:by|without|on|ignoring) \\(([^)]*)\\)");
    private static final Pattern RANGE = Pattern.compile("\\[[^]]*]");
    private static final Pattern SELECTOR = Pattern.compile("\\b([a-z]\\w*+)(\\{[^}]*})?+(?! *\\()");
    private static final Set<String> OPERATORS = Set.of("and", "or", "unless", "group_left");
    private static final Set<String> FIXED_VALUES = Set.of("state", "area");

    /** By metric, then by label. */
    private final Map<String, Map<String, Set<String>>> values = new HashMap<>();

    MetricsPage(String page) {
        SAMPLE.matcher(page + "\nup 1").results().forEach(sample -> {
            Map<String, Set<String>> labels = values.computeIfAbsent(sample.group(1), name -> new HashMap<>());
            matchers(sample.group(2) + " job=\"\" instance=\"\"")
                    .forEach(label -> labels.computeIfAbsent(label.group(1), name -> new HashSet<>())
                            .add(label.group(2)));
        });
    }

    /** The metrics, labels and fixed values that a query names, or that are shown with it, and the page lacks. */
    List<String> lacks(String query, List<String> shownLabels) {
        List<String> lacking = new ArrayList<>();
        Set<String> available = new HashSet<>();
        String selectors = RANGE.matcher(GROUPING.matcher(query).replaceAll("")).replaceAll("");
        for (MatchResult selector : SELECTOR.matcher(selectors).results().toList()) {
            Map<String, Set<String>> labels = values.get(selector.group(1));
            if (labels != null) {
                available.addAll(labels.keySet());
                matchers(String.valueOf(selector.group(2)))
                        .filter(matcher -> !canMatch(matcher, labels))
                        .forEach(matcher -> lacking.add(matcher.group()));
            } else if (!OPERATORS.contains(selector.group(1))) {
                lacking.add(selector.group(1));
            }
        }
        Stream<String> grouped = GROUPING.matcher(query)
                .results()
                .flatMap(clause -> Stream.of(clause.group(1).split(", ", -1)));
        Stream.concat(grouped, shownLabels.stream())
                .filter(label -> !available.contains(label))
                .forEach(lacking::add);
        return lacking;
    }

    private static boolean canMatch(MatchResult matcher, Map<String, Set<String>> labels) {
        Set<String> given = labels.get(matcher.group(1));
        return given != null
                && (!FIXED_VALUES.contains(matcher.group(1))
                        || given.containsAll(List.of(matcher.group(2).split("\\|", -1))));
    }

    private static Stream<MatchResult> matchers(String text) {
        return MATCHER.matcher(text).results();
    }
}
