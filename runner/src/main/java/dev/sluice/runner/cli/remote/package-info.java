/** The commands that talk to a running service. */
@NullMarked
package dev.sluice.runner.cli.remote;

import org.jspecify.annotations.NullMarked;
