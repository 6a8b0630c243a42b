package dev.sluice.runner.cli;

import dev.sluice.connections.config.Spelling;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Explains a call that cannot be understood. */
final class Usage {

    private Usage() {}

    /** The mistake, with the nearest valid name where there is one, and then where to find help. */
    static List<String> explain(ParameterException mistake) {
        CommandSpec command = mistake.getCommandLine().getCommandSpec();
        return List.of(describe(mistake, command), "See: " + command.qualifiedName() + " --help");
    }

    private static String describe(ParameterException mistake, CommandSpec command) {
        if (!(mistake instanceof UnmatchedArgumentException unmatched)
                || unmatched.getUnmatched().isEmpty()) {
            return mistake.getMessage() + ".";
        }
        String given = unmatched.getUnmatched().get(0);
        if (given.startsWith("-")) {
            List<String> options =
                    command.options().stream().map(OptionSpec::longestName).toList();
            return Spelling.unknown("option", given.split("=", 2)[0], options);
        }
        if (!command.subcommands().isEmpty()) {
            return Spelling.unknown("command", given, command.subcommands().keySet());
        }
        return "\"" + given
                + "\" is one argument too many. Put a selector in quotes, so that the shell leaves it alone.";
    }
}
