package dev.sluice.runner.console.view;

import dev.sluice.runner.control.Controls;
import dev.sluice.runner.journal.ParkingRegister;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One page of the parking, the newest first.
 *
 * @param newest the address of the first page, unless this is it
 * @param older the address of the next page, if there is one
 * @param replayAll where to ask for the replay of all the entries, if they are one pipeline's
 */
public record ParkingList(
        List<Filter> filters,
        List<ParkedRow> rows,
        @Nullable String newest,
        @Nullable String older,
        @Nullable String replayAll) {
    private static final int PAGE = 50;

    /** A link to what one pipeline, or all, have parked. */
    public record Filter(String label, String count, String address, boolean current) {}

    public static ParkingList of(Controls controls, Optional<String> pipeline, Optional<Long> before, Wording wording) {
        List<ParkingRegister.Entry> found = controls.parking().page(pipeline, before, PAGE + 1);
        String first = pipeline.map(Wording::parkingAddress).orElse("/parking");
        String older = found.size() > PAGE
                ? first + (pipeline.isPresent() ? "&" : "?") + "before="
                        + found.get(PAGE - 1).id()
                : null;
        Map<String, Long> sizes = controls.parking().sizes();
        Optional<String> owner =
                sizes.size() == 1 ? pipeline.or(() -> sizes.keySet().stream().findFirst()) : pipeline;
        return new ParkingList(
                filters(sizes, pipeline),
                found.stream()
                        .limit(PAGE)
                        .map(entry -> ParkedRow.of(entry, wording))
                        .toList(),
                before.isPresent() ? first : null,
                older,
                owner.filter(sizes::containsKey)
                        .map(name -> Wording.pipelineAddress(name) + "/replay")
                        .orElse(null));
    }

    private static List<Filter> filters(Map<String, Long> sizes, Optional<String> chosen) {
        List<Filter> filters = new ArrayList<>(List.of(new Filter("All", "", "/parking", chosen.isEmpty())));
        Map<String, Long> shown = new TreeMap<>(sizes);
        chosen.ifPresent(name -> shown.putIfAbsent(name, 0L));
        shown.forEach((name, count) -> filters.add(new Filter(
                name, Wording.count(count), Wording.parkingAddress(name), chosen.equals(Optional.of(name)))));
        return filters;
    }
}
