/** The Pebble engine, which here reaches only data and the files below the base folder. */
@NullMarked
package dev.sluice.operations.template.pebble;

import org.jspecify.annotations.NullMarked;
