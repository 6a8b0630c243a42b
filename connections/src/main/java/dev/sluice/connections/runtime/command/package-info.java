/** Runs executables as commands of the operating system. */
@NullMarked
package dev.sluice.connections.runtime.command;

import org.jspecify.annotations.NullMarked;
