package dev.sluice.runner.pipelinetest.compare;

import dev.sluice.connections.config.Position;
import dev.sluice.connections.system.smtp.Mail;
import dev.sluice.runner.pipelinetest.file.Expected;
import dev.sluice.runner.pipelinetest.file.ExpectedParked;
import dev.sluice.runner.pipelinetest.file.Written;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a run did besides writing, to be compared with what its case expects. */
public record RunComparison(
        Optional<String> failure,
        List<Casualty> parked,
        List<Casualty> discarded,
        List<String> notified,
        List<Mail> mails) {

    public List<Difference> differences(Expected expected) {
        List<ExpectedParked> anyReason = expected.discarded().value().stream()
                .map(name -> new ExpectedParked(name, ""))
                .toList();
        return Stream.of(
                        compareFailure(expected.failure()),
                        compare(
                                "parked",
                                expected.parked().value(),
                                parked,
                                expected.parked().position()),
                        compare(
                                "discarded",
                                anyReason,
                                discarded,
                                expected.discarded().position()),
                        expected.notified().flatMap(this::compareMessages),
                        expected.mails().flatMap(mailed -> new MailComparison(mails).with(mailed)))
                .flatMap(Optional::stream)
                .toList();
    }

    private Optional<Difference> compareFailure(Written<Optional<String>> expected) {
        if (expected.value().isEmpty()) {
            return failure.map(error -> new Difference(expected.position(), "The run failed:", List.of(error)));
        }
        String part = expected.value().get();
        if (failure.isEmpty()) {
            return Optional.of(new Difference(
                    expected.position(), "The run should fail with \"" + part + "\", and did not fail."));
        }
        return failure.filter(error -> !error.contains(part))
                .map(error -> new Difference(
                        expected.position(), "The run's error does not contain \"" + part + "\":", List.of(error)));
    }

    private static Optional<Difference> compare(
            String fate, List<ExpectedParked> expected, List<Casualty> found, Position position) {
        List<Casualty> surplus = new ArrayList<>(found);
        List<String> missing = new ArrayList<>();
        // Of two namesakes, the one with a reason chooses first.
        List<ExpectedParked> choosiestFirst = expected.stream()
                .sorted(Comparator.comparing(each -> each.reason().isEmpty()))
                .toList();
        for (ExpectedParked wanted : choosiestFirst) {
            surplus.stream()
                    .filter(each ->
                            each.name().equals(wanted.name()) && each.reason().contains(wanted.reason()))
                    .findFirst()
                    .ifPresentOrElse(
                            surplus::remove,
                            () -> missing.add("- " + wanted.name()
                                    + (wanted.reason().isEmpty() ? "" : ": …" + wanted.reason() + "…")));
        }
        List<String> lines = new ArrayList<>(Difference.abridged(missing));
        lines.addAll(
                Difference.abridged(surplus.stream().map(each -> "+ " + each).toList()));
        String message = "What was " + fate + " differs " + LineDifference.LEGEND + ":";
        return lines.isEmpty() ? Optional.empty() : Optional.of(new Difference(position, message, lines));
    }

    private Optional<Difference> compareMessages(Written<List<String>> expected) {
        List<String> lines = new LineDifference(expected.value(), notified).lines();
        String message = "The notifications differ " + LineDifference.LEGEND + ":";
        return lines.isEmpty() ? Optional.empty() : Optional.of(new Difference(expected.position(), message, lines));
    }
}
