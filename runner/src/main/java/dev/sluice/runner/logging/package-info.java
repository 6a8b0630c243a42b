/** The log: a line for each event, as text or JSON, with no secret in it. */
@NullMarked
package dev.sluice.runner.logging;

import org.jspecify.annotations.NullMarked;
