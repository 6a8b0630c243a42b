/** What many operations share, and any may use: common arguments, and short ways to write common kinds of step. */
@NullMarked
package dev.sluice.operations.spi.common;

import org.jspecify.annotations.NullMarked;
