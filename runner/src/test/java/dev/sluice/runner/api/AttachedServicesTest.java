package dev.sluice.runner.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.sluice.operations.spi.IoService;
import dev.sluice.runner.api.listener.PipelineListener;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class AttachedServicesTest extends ApiFixture {
    private final List<String> said = new CopyOnWriteArrayList<>();

    @Test
    void aListenerHearsEachEventInOrderThoughAnotherThrowsAtAll() {
        PipelineListener broken = (PipelineListener) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {PipelineListener.class}, (proxy, method, arguments) -> {
                    throw new NoClassDefFoundError("on purpose");
                });
        PipelineDraft draft = PipelineDraft.builder("job")
                .group(GroupDraft.forEach("[1]").name("each").step(say("hi")))
                .step(say("never").when("false"))
                .build();

        open(builder().listener(broken).listener(ear)).compile(draft).execute();

        assertThat(ear.events)
                .containsExactly(
                        "compile job",
                        "added each as for-each",
                        "added each.notify as notify",
                        "added notify as notify",
                        "compiled with 0",
                        "run job",
                        "group each",
                        "step each.notify",
                        "each.notify COMPLETED",
                        "group each COMPLETED",
                        "notify SKIPPED",
                        "results",
                        "ran COMPLETED");
    }

    @Test
    void aListenerHearsErrorsAndParking() {
        site.write("inbox/a.csv", "id\n1\n");
        PipelineDraft draft = PipelineDraft.builder("job")
                .argument("on-error-action", "park")
                .step(select("*.csv@inbox"))
                .step(StepDraft.of("error"))
                .build();

        open(builder().listener(ear)).compile(draft).execute();

        assertThat(ear.events).containsSubsequence("error error on a.csv@inbox", "parked a.csv@inbox", "ran COMPLETED");
    }

    @Test
    void allAreNotifiedAndTheFirstAnswerCounts() {
        Sluice sluice = open(builder()
                .ioService(person("a", Optional.empty()))
                .ioService(person("b", Optional.of("yes")))
                .ioService(person("c", Optional.of("no"))));

        sluice.compile(draft(ask(), say("{{ prompt.answer }}"))).execute();

        assertThat(said).containsExactly("a asked Go?", "b asked Go?", "a told yes", "b told yes", "c told yes");
    }

    @Test
    void aStoppedRunGivesUpItsQuestionAndDoesNotTakeTheDefault() {
        IoService absent = new IoService() {
            @Override
            public Optional<String> prompt(IoService.Message question) {
                said.add("asked");
                try {
                    new CountDownLatch(1).await();
                } catch (InterruptedException givenUp) {
                    said.add("interrupted");
                    Thread.currentThread().interrupt();
                }
                return Optional.empty();
            }
        };
        RunningPipeline run = open(builder().ioService(absent).ioService(person("next", Optional.empty())))
                .compile(draft(ask(), say("went on")))
                .start();
        await().until(() -> said.contains("asked"));

        run.stop();

        assertThatThrownBy(run::await)
                .isInstanceOf(RunFailedException.class)
                .hasMessageContaining("stopped before its end");
        await().until(() -> said.contains("interrupted"));
        assertThat(said).containsExactly("asked", "interrupted");
    }

    private static StepDraft ask() {
        return StepDraft.of("prompt").argument("message", "Go?").argument("default", "maybe");
    }

    private IoService person(String name, Optional<String> answer) {
        return new IoService() {
            @Override
            public void notify(IoService.Message message) {
                said.add(name + " told " + message.text());
            }

            @Override
            public Optional<String> prompt(IoService.Message question) {
                said.add(name + " asked " + question.text());
                return answer;
            }
        };
    }
}
