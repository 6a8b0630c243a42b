package dev.sluice.runner.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import dev.sluice.connections.config.ProblemsException;
import dev.sluice.operations.value.Value;
import dev.sluice.runner.api.result.ResultFormat;
import dev.sluice.runner.api.result.ResultTable;
import dev.sluice.runner.api.result.RunOutcome;
import dev.sluice.runner.api.result.RunResults;
import dev.sluice.runner.api.result.StepResults;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SluiceTest extends ApiFixture {

    @Test
    void aLoadedPipelineHasItsConfigurationItsFolderAndTheProgramsValues() {
        site.setting("values", "{config: {a: site, b: site, c: site}}");
        site.write("pipelines/rows.csv", "id\n7\n");
        Path manifest = site.deploy("job", """
                values: {config: {b: own, c: own}}
                steps:
                  - {operation: select, arguments: {data-selector: rows.csv}}
                  - {operation: print, arguments: {format: csv}}
                  - operation: condition
                    arguments: {branches: [{name: a, if: "true", then: "{{ config.a }} {{ config.b }} {{ config.c }}"}]}
                """);
        Sluice sluice =
                open(Sluice.builder().configuration(site.path("sluice.yml")).output(printed));

        RunOutcome outcome = sluice.compile(PipelineDraft.fromFile(manifest).value("config.c", "{{ program }}"))
                .execute();

        assertThat(outcome.pipeline()).isEqualTo("job");
        assertThat(outcome.results().get("condition").scalar("result")).isEqualTo(Value.of("site own {{ program }}"));
        assertThat(printed.toString()).isEqualToIgnoringNewLines("id7");
    }

    @Test
    void plainValuesKeepTheirTypes() {
        PipelineDraft draft = draft(echo("{{ v | json_encode() }}"))
                .value(
                        "v",
                        List.of(
                                "007",
                                7,
                                0.1f,
                                new BigDecimal("19.90"),
                                true,
                                LocalDate.of(2026, 1, 2),
                                Map.of("k", 1L)));

        assertThat(open(builder())
                        .compile(draft)
                        .execute()
                        .results()
                        .get("condition")
                        .scalar("result")
                        .text())
                .isEqualTo("[\"007\",7,0.1,19.90,true,\"2026-01-02\",{\"k\":1}]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> draft.value("v", new Object()))
                .withMessageContaining("not a plain value");
        assertThatIllegalArgumentException().isThrownBy(() -> PipelineDraft.builder("../job"));
    }

    @Test
    void compilingGivesEveryProblemWithItsPlace() {
        Sluice sluice = open(builder());
        PipelineDraft built = PipelineDraft.builder("job")
                .argument("timeout", 5)
                .step(select("*.csv@inbx"))
                .group(GroupDraft.forEach("[1]").step(StepDraft.of("prnt")))
                .build();
        PipelineDraft text = PipelineDraft.fromText("job", "pipeline:\n  - operation: prnt\n");

        assertThat(catchThrowableOfType(ProblemsException.class, () -> sluice.compile(built))
                        .problems())
                .extracting(problem -> problem.position().toString())
                .containsExactly("job", "job, step 1 (select)", "job, step 2.1 (prnt)");
        assertThatThrownBy(() -> sluice.compile(text)).hasMessageContainingAll("job:2:16", "print");
        assertThatThrownBy(() -> sluice.compile(draft())).hasMessageContaining("at least one");
        assertThatThrownBy(() -> sluice.compile(PipelineDraft.fromFile(site.path("gone.yml"))))
                .hasMessageContaining("no such file");
        assertThatThrownBy(() -> sluice.compile(draft(say("hi")).results(site.path("out"), ResultFormat.JSON, "notfy")))
                .hasMessageContainingAll("results:", "notify");
        assertThat(sluice.compile(draft(say("hi").when("unknown"))).warnings()).hasSize(1);
    }

    @Test
    void mistakesInConnectionsAreReportedAtOpening() {
        SluiceBuilder builder =
                builder().connection("cd", "folder").connection("db", Map.of("uri", "jdbc:h2:mem:", "usr", "sa"));

        assertThatThrownBy(builder::open)
                .isInstanceOf(ProblemsException.class)
                .hasMessageContainingAll("connection cd", "connection db", "user");
    }

    @Test
    void theRoundsOfAGroupAreResultsOfTheirOwn() {
        PipelineDraft draft = PipelineDraft.builder("job")
                .group(GroupDraft.forEach("regions")
                        .name("each")
                        .split(",")
                        .as("region")
                        .indexAs("n")
                        .step(echo("{{ n }} {{ region }}").name("check").when("region != 'off'")))
                .build()
                .value("regions", "off,us");

        RunResults results = open(builder()).compile(draft).execute().results();

        assertThat(results).extracting(StepResults::source).contains("each.check.0", "each.check.1");
        assertThat(results.get("each.check.0").status()).isEqualTo(StepResults.Status.SKIPPED);
        assertThat(results.get("each.check.1").scalars())
                .containsEntry("result", Value.of("1 us"))
                .containsEntry("branch_index", Value.of(0));
        assertThat(results.find("each.check.2")).isEmpty();
        assertThatThrownBy(() -> results.get("each.check.0").scalar("result")).hasMessageContaining("skipped");
        assertThatThrownBy(() -> results.get("each.check.1").scalar("reslt")).hasMessageContaining("\"result\"");
    }

    @Test
    void aTableHasItsShapeAndAFileOnceResultsAreWritten() {
        site.write("inbox/a.csv", "city,amount\nOsaka,1.50\n");
        PipelineDraft draft = draft(
                select("a.csv@inbox"),
                StepDraft.of("read")
                        .name("all")
                        .argument("files", List.of(Map.of("name", "a", "file", "a.csv@inbox"))));
        Sluice sluice = open(builder());
        ResultTable unwritten =
                sluice.compile(draft).execute().results().get("all").table("a.data");

        Path folder = site.path("out/${a} {{ b }}@c");
        RunResults results = sluice.compile(draft.results(folder, ResultFormat.CSV, "select"))
                .execute()
                .results();

        assertThat(unwritten.columns()).containsExactly("city", "amount");
        assertThat(unwritten.rowCount()).isEqualTo(1);
        assertThat(unwritten.file()).isEmpty();
        assertThat(results).extracting(StepResults::source).containsExactly("all");
        assertThat(results.get("all").meta()).containsEntry("a.rows", Value.of(1));
        assertThat(results.get("all").table("a.data").format()).contains(ResultFormat.CSV);
        assertThat(results.get("all").table("a.data").file())
                .contains(folder.resolve("all_a.csv").toString());
        assertThat(folder.resolve("all_a.csv")).hasContent("city,amount\nOsaka,1.50");
    }

    @Test
    void aFailedRunGivesItsReasonAndItsResultsButNoSecret() {
        site.write("inbox/hunter22.csv", "id\n1\n");
        Sluice sluice = open(builder().connection("db", Map.of("uri", "jdbc:h2:mem:", "password", "hunter22")));
        CompiledPipeline pipeline = sluice.compile(draft(select("*.csv@inbox"), StepDraft.of("error")));

        RunFailedException failed = catchThrowableOfType(RunFailedException.class, pipeline::execute);

        assertThat(failed)
                .hasMessageContaining("failed on purpose")
                .hasMessageNotContaining("hunter22")
                .hasNoCause();
        assertThat(failed.outcome().failure()).contains(failed.getMessage());
        assertThat(failed.outcome().results())
                .extracting(StepResults::status)
                .containsExactly(StepResults.Status.COMPLETED, StepResults.Status.FAILED);
    }

    @Test
    void aStreamRunsItsOpenWindowWhenItIsStopped() {
        site.write("inbox/a.csv", "id\n1\n");
        PipelineDraft draft = PipelineDraft.builder("job")
                .argument("window-interval", Duration.ofHours(1))
                .step(stream("*.csv@inbox"))
                .step(StepDraft.of("print"))
                .step(echo("{{ window.size }}").argument("processing-type", "batch"))
                .build();
        RunningPipeline run = open(builder().listener(ear)).compile(draft).start();
        await().until(() -> ear.events.contains("print COMPLETED"));
        assertThat(run.isDone()).isFalse();

        run.stop();

        assertThat(run.await().status()).isEqualTo(RunOutcome.Status.STOPPED);
        assertThat(run.await().results().get("condition").scalar("result").text())
                .isEqualTo("1");
        assertThat(ear.collected).containsExactly(run.await().results());
        assertThat(site.files("inbox")).isEmpty();
    }

    @Test
    void closingEndsItsRunsAndRefusesNewOnes() {
        Sluice sluice = open(builder());
        CompiledPipeline pipeline = sluice.compile(draft(stream("*.csv@inbox")));
        RunningPipeline run = pipeline.start();

        sluice.close();

        assertThat(run.isDone()).isTrue();
        assertThatIllegalStateException().isThrownBy(pipeline::start);
    }

    @Test
    void anInterruptStopsTheRun() {
        CompiledPipeline pipeline = open(builder()).compile(draft(stream("*.csv@inbox")));
        Thread.currentThread().interrupt();

        RunOutcome outcome = pipeline.execute();

        assertThat(Thread.interrupted()).isTrue();
        assertThat(outcome.status()).isEqualTo(RunOutcome.Status.STOPPED);
    }
}
