package dev.sluice.runner.cli;

import dev.sluice.connections.config.Spelling;
import dev.sluice.runner.cli.call.ExitCode;
import dev.sluice.runner.cli.call.Invocation;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code sluice completion}. It reads no configuration, so that it can stand in a shell's start-up file. */
@Command(
        name = "completion",
        description = "Prints a script with which the shell completes commands, options and their choices.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  source <(sluice completion bash)",
            "  sluice completion bash > ~/.local/share/bash-completion/completions/sluice",
            "  source <(sluice completion zsh)"
        })
final class CompletionCommand implements Callable<Integer> {
    private final Invocation invocation;
    private final Supplier<CommandLine> wholeCommand;

    @Parameters(paramLabel = "SHELL", arity = "0..1", description = "bash (the default) or zsh.")
    private Shell shell = Shell.BASH;

    enum Shell {
        BASH,
        ZSH;

        @Override
        public String toString() {
            return Spelling.of(this);
        }
    }

    /** {@code wholeCommand} has every subcommand, where the command that is running has only this one. */
    CompletionCommand(Invocation invocation, Supplier<CommandLine> wholeCommand) {
        this.invocation = invocation;
        this.wholeCommand = wholeCommand;
    }

    @Override
    public Integer call() {
        String script = AutoComplete.bash("sluice", wholeCommand.get());
        invocation.out().write(shell == Shell.ZSH ? forZsh(script) : script);
        return ExitCode.DONE;
    }

    /** The same script, which zsh can source or find in its {@code fpath}, where it must also answer the first Tab. */
    private static String forZsh(String script) {
        return """
                #compdef sluice
                (( $+functions[compopt] )) || function compopt { :; }
                """ + script + """

                if [[ $funcstack[1] == _sluice ]]; then
                  _bash_complete -o default -F _complete_sluice
                fi
                """;
    }
}
