package dev.sluice.operations.analysis;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.resource.Resource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Makes one {@link Profile}. */
final class Profiler {
    private final Predicate<String> wanted;
    private final List<String> names = new ArrayList<>();
    private final List<FieldSurvey> surveys = new ArrayList<>();
    private long rows;

    Profiler(List<String> known, Predicate<String> wanted) {
        this.wanted = wanted;
        known.forEach(this::addField);
    }

    Profile read(List<Resource> parts) {
        Parts.forEach(parts, this::read);
        return new Profile(surveys.stream().map(FieldSurvey::result).toList(), rows);
    }

    private void read(RowReader part) {
        Schema schema = part.schema();
        int[] places = JoinedNames.placesAmong(names, schema.names());
        for (int index = 0; index < places.length; index++) {
            if (places[index] < 0) {
                places[index] = addField(schema.column(index).name());
            }
        }
        int[] looked = IntStream.range(0, places.length)
                .filter(index -> wanted.test(names.get(places[index])))
                .toArray();
        // A typed column says what it is even when it has no rows.
        Consumer<RowBatch> survey = batch -> {
            for (int index : looked) {
                surveys.get(places[index]).add(batch.project(new int[] {index}));
            }
        };
        survey.accept(RowBatch.builder(schema, "", Place.Unit.ROW).build());
        rows += part.forEach(survey);
    }

    private int addField(String name) {
        names.add(name);
        surveys.add(new FieldSurvey(name));
        return names.size() - 1;
    }
}
