/** The operation {@code condition}, which chooses one of several texts. */
@NullMarked
package dev.sluice.operations.condition;

import org.jspecify.annotations.NullMarked;
