/**
 * One call of the command, as each subcommand sees it: the common options, the output, the exit codes, and a run in
 * the foreground.
 */
@NullMarked
package dev.sluice.runner.cli.call;

import org.jspecify.annotations.NullMarked;
