/** What a run gives to a Java program. Only Sluice implements these interfaces, and it may add methods to them. */
@NullMarked
package dev.sluice.runner.api.result;

import org.jspecify.annotations.NullMarked;
