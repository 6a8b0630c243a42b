/** The operation {@code execute}, which runs runtime resources and reports on each. */
@NullMarked
package dev.sluice.operations.execute;

import org.jspecify.annotations.NullMarked;
