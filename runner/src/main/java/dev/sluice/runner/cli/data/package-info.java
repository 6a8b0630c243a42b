/** {@code sluice data}: short pipelines that are put together from a command line. */
@NullMarked
package dev.sluice.runner.cli.data;

import org.jspecify.annotations.NullMarked;
