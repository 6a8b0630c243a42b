/**
 * Fixtures for the tests of operations: real connections in temporary folders, and hand-written contexts in place of
 * the engine.
 */
@NullMarked
package dev.sluice.operations.testing;

import org.jspecify.annotations.NullMarked;
