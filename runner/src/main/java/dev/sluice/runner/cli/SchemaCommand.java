package dev.sluice.runner.cli;

import dev.sluice.runner.cli.call.ExitCode;
import dev.sluice.runner.cli.call.Invocation;
import dev.sluice.runner.schema.PipelineSchema;
import dev.sluice.runner.site.Site;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** {@code sluice schema}. */
@Command(
        name = "schema",
        description = "Prints the JSON Schema of a pipeline, for editors. It has the plugins' operations too.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sluice schema > pipelines/pipeline.schema.json",
            "",
            "Then start each pipeline with this line:",
            "  # yaml-language-server: $schema=pipeline.schema.json"
        })
final class SchemaCommand implements Callable<Integer> {
    private final Invocation invocation;

    SchemaCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        try (Site site = invocation.openSiteOffline()) {
            JsonOutput.print(PipelineSchema.of(site.operations(), site.formats().attributes()), invocation.out());
            return ExitCode.DONE;
        }
    }
}
