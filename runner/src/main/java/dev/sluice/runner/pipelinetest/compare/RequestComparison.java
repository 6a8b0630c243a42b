package dev.sluice.runner.pipelinetest.compare;

import dev.sluice.connections.data.Values;
import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.system.http.HttpConnection;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.runner.pipelinetest.file.ExpectedRequest;
import dev.sluice.runner.pipelinetest.file.Written;
import dev.sluice.runner.pipelinetest.sandbox.SentRequest;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Compares the requests that a run sent with those that are expected, one by one. */
record RequestComparison(List<SentRequest> sent, Catalog catalog) {
    Optional<Difference> with(Written<List<ExpectedRequest>> expected) {
        if (sent.size() != expected.value().size()) {
            String message = "The number of requests is " + sent.size() + ", not "
                    + expected.value().size() + ".";
            List<String> lines = sent.stream().map(SentRequest::toString).toList();
            return Optional.of(new Difference(expected.position(), message, Difference.abridged(lines)));
        }
        List<String> lines = new ArrayList<>();
        for (int index = 0; index < sent.size(); index++) {
            for (String fault : faultsOf(sent.get(index), expected.value().get(index))) {
                lines.add("Request " + (index + 1) + " " + fault);
            }
        }
        return lines.isEmpty()
                ? Optional.empty()
                : Optional.of(new Difference(expected.position(), "The requests differ:", Difference.abridged(lines)));
    }

    private List<String> faultsOf(SentRequest request, ExpectedRequest expected) {
        List<String> faults = new ArrayList<>();
        DataUri to = expected.to().value();
        URI url = ((HttpConnection) catalog.connection(to.connection())).locate(to.path());
        String method = expected.method().orElse(request.method()).toUpperCase(Locale.ROOT);
        if (!url.equals(request.url()) || !method.equals(request.method())) {
            faults.add("is " + request + ", not " + new SentRequest(method, url, "") + ".");
        }
        for (String part : expected.contains()) {
            if (!request.body().contains(part)) {
                faults.add("does not contain \"" + part + "\". It starts " + Values.quoted(request.body()) + ".");
            }
        }
        return faults;
    }
}
