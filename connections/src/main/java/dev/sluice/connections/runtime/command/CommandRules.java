package dev.sluice.connections.runtime.command;

import java.util.Set;

/**
 * What the configuration says of commands.
 *
 * @param withheld the names of the environment's variables that a command does not get
 */
public record CommandRules(boolean allowed, Set<String> withheld) {
    public static final CommandRules DEFAULT = new CommandRules(true, Set.of());
}
