package dev.sluice.connections.runtime.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.runtime.RuntimeContent;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.system.file.disk.FileNames;
import dev.sluice.connections.system.file.disk.OnDisk;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Works out what starts a script or a binary. A script needs no permission to be executed. */
final class CommandLine {
    private static final int LONGEST_SHEBANG = 1024;
    private static final Pattern SHEBANG = Pattern.compile("\\A\uFEFF?#![ \\t]*(\\S+)[ \\t]*([^\\r\\n]*)");

    /** The first bytes of ELF, and of Mach-O for one processor or several. */
    private static final List<String> BINARIES = List.of("7f454c46", "cffaedfe", "cafebabe");

    private CommandLine() {}

    /**
     * The words that come before the command's own arguments.
     *
     * @param script one of the executable's
     * @param room takes a copy of a script that cannot be run where it lies
     */
    static List<String> of(Content executable, Format.Source script, Path room) throws IOException {
        byte[] start;
        try (InputStream in = script.bytes().open()) {
            start = in.readNBytes(LONGEST_SHEBANG);
        }
        Optional<Path> local = executable instanceof OnDisk file ? Optional.of(file.location()) : Optional.empty();
        if (BINARIES.contains(HexFormat.of().formatHex(start, 0, Math.min(start.length, 4)))) {
            Optional<Path> runnable = local.filter(Files::isExecutable);
            return List.of(FileNames.textOf(runnable.isPresent() ? runnable.get() : copy(script, room)));
        }
        List<String> words = new ArrayList<>(interpreter(new String(start, UTF_8), executable, script));
        words.add(FileNames.textOf(local.isPresent() ? local.get() : copy(script, room)));
        return words;
    }

    /** As the kernel has it, all that follows the interpreter's path is one argument. */
    private static List<String> interpreter(String start, Content executable, Format.Source script) {
        Matcher shebang = SHEBANG.matcher(start);
        if (shebang.find()) {
            String option = shebang.group(2).strip();
            return option.isEmpty() ? List.of(shebang.group(1)) : List.of(shebang.group(1), option);
        }
        if (!(executable instanceof RuntimeContent) && executable.name().endsWith(".sh")) {
            return List.of("/bin/sh");
        }
        throw new DataException(script.name() + " is neither a binary nor a script that names its interpreter."
                + " Start it with a line such as #!/bin/sh. To run SQL, name a database after the parentheses.");
    }

    private static Path copy(Format.Source script, Path room) throws IOException {
        Path copy = room.resolve("executable");
        try (InputStream in = script.bytes().open()) {
            Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
        }
        return Files.setPosixFilePermissions(copy, PosixFilePermissions.fromString("rwx------"));
    }
}
