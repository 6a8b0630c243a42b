package dev.sluice.runner.pipelinetest;

import dev.sluice.connections.resource.Catalog;
import dev.sluice.connections.system.file.disk.Root;
import dev.sluice.connections.uri.DataUri;
import dev.sluice.operations.spi.IoService;
import dev.sluice.runner.event.RunListener;
import dev.sluice.runner.pipelinetest.compare.Casualty;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Stands for the people around a run: it hears what the run says, and gives the case's answers. */
final class Witness implements RunListener, IoService {
    private final Map<String, String> answers;
    private final List<String> notified = new CopyOnWriteArrayList<>();
    private final List<Casualty> discarded = new CopyOnWriteArrayList<>();
    private final Map<String, String> lastErrorByStep = new ConcurrentHashMap<>();

    Witness(Map<String, String> answers) {
        this.answers = answers;
    }

    List<String> notifications() {
        return List.copyOf(notified);
    }

    List<Casualty> discards() {
        return List.copyOf(discarded);
    }

    @Override
    public void notify(Message message) {
        notified.add(message.text());
    }

    @Override
    public Optional<String> prompt(Message question) {
        return Optional.ofNullable(answers.get(question.step()));
    }

    @Override
    public void failed(String step, String resource, String message) {
        lastErrorByStep.put(step, message);
    }

    @Override
    public void discarded(String step, String resource) {
        String path =
                DataUri.parse(resource, Catalog.MANIFEST_FOLDER).innermost().path();
        discarded.add(new Casualty(Root.nameOf(path), lastErrorByStep.getOrDefault(step, "")));
    }
}
