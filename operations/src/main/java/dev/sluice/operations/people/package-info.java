/** The operations that reach people through the IO services: {@code notify} and {@code prompt}. */
@NullMarked
package dev.sluice.operations.people;

import org.jspecify.annotations.NullMarked;
