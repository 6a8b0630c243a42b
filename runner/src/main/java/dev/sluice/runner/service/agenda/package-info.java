/**
 * Knows when a pipeline is due, by its schedule, its past runs and what operators have told it, and which node may run
 * it.
 */
@NullMarked
package dev.sluice.runner.service.agenda;

import org.jspecify.annotations.NullMarked;
