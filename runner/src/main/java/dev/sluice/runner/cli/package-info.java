/** The command `sluice`: its options and subcommands, what it prints, and its exit codes. */
@NullMarked
package dev.sluice.runner.cli;

import org.jspecify.annotations.NullMarked;
