package dev.sluice.connections.runtime.command;

import java.util.Set;

/**
 * What the configuration says of commands.
 *
 * @param withheld the names of the environment's variables that a command does not get
 * @param ban who forbids commands when they are not allowed, as a clause after "which"
 */
public record CommandRules(boolean allowed, Set<String> withheld, String ban) {
    public static final CommandRules DEFAULT = new CommandRules(true, Set.of());

    public CommandRules(boolean allowed, Set<String> withheld) {
        this(allowed, withheld, "the configuration forbids with allow-commands: false");
    }
}
