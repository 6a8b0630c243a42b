package dev.sluice.runner.cli;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.runner.cli.call.CommonOptions;
import dev.sluice.runner.cli.call.ExitCode;
import dev.sluice.runner.cli.call.Invocation;
import dev.sluice.runner.cli.data.DataCommands;
import dev.sluice.runner.cli.init.InitCommand;
import dev.sluice.runner.cli.progress.StatusLine;
import dev.sluice.runner.cli.progress.Terminals;
import dev.sluice.runner.cli.remote.OrderCommand;
import dev.sluice.runner.cli.remote.StatusCommand;
import dev.sluice.runner.cli.test.TestCommand;
import dev.sluice.runner.site.Host;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The entry point. */
public final class Main {
    private Main() {}

    /** Each subcommand under its name, in the order of the help. */
    private static Map<String, Supplier<Object>> subcommands(Invocation invocation) {
        Map<String, Supplier<Object>> subcommands = new LinkedHashMap<>();
        subcommands.put("serve", () -> new ServeCommand(invocation));
        subcommands.put("status", () -> new StatusCommand(invocation));
        subcommands.put("start", () -> new OrderCommand.Start(invocation));
        subcommands.put("stop", () -> new OrderCommand.Stop(invocation));
        subcommands.put("trigger", () -> new OrderCommand.Trigger(invocation));
        subcommands.put("run", () -> new RunCommand(invocation));
        subcommands.put("check", () -> new CheckCommand(invocation));
        subcommands.put("test", () -> new TestCommand(invocation));
        subcommands.put("init", () -> new InitCommand(invocation));
        subcommands.put("data", () -> DataCommands.all(invocation));
        subcommands.put("connection", () -> new ConnectionCommand(invocation));
        subcommands.put("parked", () -> new ParkedCommand(invocation));
        subcommands.put("cursor", () -> new CursorCommand(invocation));
        subcommands.put("schema", () -> new SchemaCommand(invocation));
        subcommands.put(
                "completion",
                () -> new CompletionCommand(
                        invocation, () -> commandLine(new CommonOptions(), subcommands, List.of())));
        return subcommands;
    }

    public static void main(String[] arguments) {
        // Spares picocli its search for Groovy, and its converters for types that no option has.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        // A configuration that sets up nothing. Drivers write URLs, passwords and all, to the JDK's own log.
        System.setProperty("java.util.logging.config.class", "java.lang.Object");
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) ->
                LoggerFactory.getLogger(Main.class).error("The thread {} failed.", thread.getName(), failure));
        Host host = Host.current();
        PrintWriter out = StandardOutput.out();
        PrintWriter err = StandardOutput.err();
        if (!Terminals.hasStandardError(host)) {
            System.exit(run(List.of(arguments), host, System.in, out, err, Optional.empty()));
        }
        StatusLine status = new StatusLine(err);
        PrintWriter data = Terminals.hasStandardOutput() ? status.sharedWith(out) : out;
        System.exit(run(List.of(arguments), host, System.in, data, status.sharedWith(err), Optional.of(status)));
    }

    /** Runs the command with nothing on its standard input, and gives its exit code. */
    public static int run(List<String> arguments, Host host, PrintWriter out, PrintWriter err) {
        return run(arguments, host, InputStream.nullInputStream(), out, err, Optional.empty());
    }

    private static int run(
            List<String> arguments,
            Host host,
            InputStream in,
            PrintWriter out,
            PrintWriter err,
            Optional<StatusLine> status) {
        CommonOptions options = new CommonOptions();
        Invocation invocation = new Invocation(host, options, in, out, err, status);
        try {
            CommandLine command = commandLine(options, subcommands(invocation), arguments);
            int exitCode = execute(command.setOut(out).setErr(err), arguments, options);
            if (out.checkError() && exitCode == ExitCode.DONE && !readerHadEnough(out, command.getParseResult())) {
                throw new UnavailableException("Standard output is closed or full, so not all was written to it.");
            }
            return exitCode;
        } catch (ParameterException mistake) {
            Usage.explain(mistake).forEach(invocation::say);
            return ExitCode.INVALID;
        } catch (RuntimeException | Error thrown) {
            Throwable failure = thrown instanceof CommandLine.ExecutionException
                    ? Objects.requireNonNullElse(thrown.getCause(), thrown)
                    : thrown;
            invocation.report(failure);
            return failure instanceof InvalidException ? ExitCode.INVALID : ExitCode.FAILED;
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** When the first argument names a subcommand, the others are not even loaded. */
    private static CommandLine commandLine(
            CommonOptions options, Map<String, Supplier<Object>> subcommands, List<String> arguments) {
        String first = arguments.isEmpty() ? "" : arguments.get(0);
        CommandLine command = new CommandLine(options);
        for (String name : subcommands.containsKey(first) ? Set.of(first) : subcommands.keySet()) {
            command.addSubcommand(name, requireNonNull(subcommands.get(name)).get());
        }
        // An argument that starts with @ is a connection, not a file of further arguments.
        return command.setExpandAtFiles(false)
                .setInterpolateVariables(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100);
    }

    private static int execute(CommandLine command, List<String> arguments, CommonOptions options) {
        ParseResult parsed = command.parseArgs(arguments.toArray(String[]::new));
        if (options.version) {
            command.getOut().println("sluice " + Version.current());
            return ExitCode.DONE;
        }
        if (CommandLine.printHelpIfRequested(parsed)) {
            return ExitCode.DONE;
        }
        List<CommandLine> chain = parsed.asCommandLineList();
        CommandLine last = chain.get(chain.size() - 1);
        if (!last.getSubcommands().isEmpty()) {
            last.usage(command.getErr());
            return ExitCode.INVALID;
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    /** A pipeline's run is not let off: it may have removed the sources of what nobody has read. */
    private static boolean readerHadEnough(PrintWriter out, ParseResult parsed) {
        boolean ranPipeline =
                parsed.hasSubcommand() && parsed.subcommand().commandSpec().userObject() instanceof RunCommand;
        return !ranPipeline && out instanceof StandardOutput standard && standard.isPipe();
    }
}
