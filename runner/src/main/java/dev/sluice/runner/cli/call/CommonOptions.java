package dev.sluice.runner.cli.call;

import dev.sluice.runner.logging.LogFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The command itself, and the options that may stand before or after any subcommand. */
@Command(
        name = "sluice",
        description = "Runs the YAML pipelines that are dropped into a folder.",
        synopsisSubcommandLabel = "COMMAND",
        footerHeading = "%nExamples:%n",
        footer = {
            "  sluice serve                      run the pipelines folder as a service",
            "  sluice check pipelines            find mistakes, without touching any data",
            "  sluice run load.yml               run one pipeline to its end",
            "  sluice data print orders@db       look at a table",
            "",
            "Exit codes: 0 done, 1 the run failed, 2 the call, configuration or pipeline is invalid."
        })
public final class CommonOptions {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "The configuration. Default: SLUICE_CONFIG, else config/sluice.yml under the working folder,"
                    + " then under the installation.")
    @Nullable
    String config;

    @Option(
            names = "--log-format",
            paramLabel = "FORMAT",
            scope = ScopeType.INHERIT,
            description = "text (the default) or json.")
    LogFormat logFormat = LogFormat.TEXT;

    @Option(
            names = {"-v", "--verbose"},
            scope = ScopeType.INHERIT,
            description = "Log more, and show stack traces.")
    boolean verbose;

    @Option(
            names = {"-h", "--help"},
            scope = ScopeType.INHERIT,
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            description = "Show the version.")
    public boolean version;
}
