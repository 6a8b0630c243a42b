/**
 * The way of a delivery through the steps: stream steps at once, batch steps by window, and the error action where one
 * fails.
 */
@NullMarked
package dev.sluice.runner.flow;

import org.jspecify.annotations.NullMarked;
