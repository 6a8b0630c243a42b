package dev.sluice.runner.cli.init;

import dev.sluice.runner.cli.call.ExitCode;
import dev.sluice.runner.cli.call.Invocation;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code sluice init}. */
@Command(
        name = "init",
        description = "Makes a new site with a working pipeline, its samples and its test. It overwrites nothing.",
        footerHeading = "%nExamples:%n",
        footer = {"  sluice init shop      in a new folder", "  sluice init           in the working folder"})
public final class InitCommand implements Callable<Integer> {
    private static final Pattern PLAIN_WORD = Pattern.compile("[\\p{L}\\p{N}_./][\\p{L}\\p{N}_./-]*");
    private static final List<String> NEXT = List.of(
            "sluice test                                    run the test",
            "sluice serve                                   start the service, and in another terminal:",
            "cp pipelines/samples/orders.csv var/inbox      drop a file",
            "sluice data print orders@db                    see its rows");

    private final Invocation invocation;

    @Parameters(
            paramLabel = "DIR",
            arity = "0..1",
            description = "The site's folder, which is made if it is missing. Default: the working folder.")
    private String folder = "";

    public InitCommand(Invocation invocation) {
        this.invocation = invocation;
    }

    @Override
    public Integer call() {
        new Starter(invocation.host().resolve(folder)).write();
        boolean here = folder.isEmpty() || folder.equals(".");
        invocation.say("Made a site in " + (here ? "this folder" : folder) + ":");
        for (Starter.Part part : Starter.PARTS) {
            invocation.say(String.format(Locale.ROOT, "  %-33s%s", part.path(), part.purpose()));
        }
        invocation.say("Next:");
        if (!here) {
            invocation.say("  cd " + forShell(folder));
        }
        NEXT.forEach(line -> invocation.say("  " + line));
        return ExitCode.DONE;
    }

    private static String forShell(String word) {
        return PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
