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
 */
public record ParkingList(
        List<Filter> filters,
        List<ParkedRow> rows,
        @Nullable String newest,
        @Nullable String older) {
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
        return new ParkingList(
                filters(controls.parking().sizes(), pipeline),
                found.stream()
                        .limit(PAGE)
                        .map(entry -> ParkedRow.of(entry, wording))
                        .toList(),
                before.isPresent() ? first : null,
                older);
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
