/** {@code distinct}: each resource once. */
@NullMarked
package dev.sluice.operations.distinct;

import org.jspecify.annotations.NullMarked;
