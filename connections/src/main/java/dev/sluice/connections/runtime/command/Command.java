package dev.sluice.connections.runtime.command;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.format.Formats;
import dev.sluice.connections.format.MediaType;
import dev.sluice.connections.runtime.Launch;
import dev.sluice.connections.runtime.Program;
import dev.sluice.connections.system.file.LocalFolder;
import dev.sluice.connections.uri.DataUri;

/** Runs executables in a local folder. Their output goes straight to files, so no pipe can fill and stall them. */
public record Command(LocalFolder folder, CommandRules rules) implements Program.OfBytes {
    @Override
    public void requireAllowed(DataUri resource) {
        if (!rules.allowed()) {
            throw new InvalidException(
                    resource + " runs a command of the operating system, which " + rules.ban() + ".");
        }
    }

    @Override
    public MediaType mediaType(Arguments attributes, Formats formats) {
        return attributes
                .get(CommandAttributes.RESULT_DATA_URI)
                .map(result -> formats.mediaTypeOf(result.path().toString()))
                .filter(type -> !type.equals(MediaType.BYTES))
                .orElse(MediaType.TEXT);
    }

    @Override
    public Program.Result run(Launch launch) {
        return new Program.Result(new CommandRun(this, launch).run());
    }
}
