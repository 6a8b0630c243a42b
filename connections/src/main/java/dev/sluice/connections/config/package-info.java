/**
 * Reading YAML into checked values: nodes that keep their position, arguments that are declared once, and the problems
 * found on the way.
 */
@NullMarked
package dev.sluice.connections.config;

import org.jspecify.annotations.NullMarked;
