/** The values that a run's store holds and that expressions and templates work on, and the scopes that name them. */
@NullMarked
package dev.sluice.operations.value;

import org.jspecify.annotations.NullMarked;
