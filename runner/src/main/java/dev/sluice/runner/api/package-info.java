/**
 * Sluice within a Java program: open a {@link dev.sluice.runner.api.Sluice}, compile a draft with it, and execute what
 * that gives.
 */
@NullMarked
package dev.sluice.runner.api;

import org.jspecify.annotations.NullMarked;
