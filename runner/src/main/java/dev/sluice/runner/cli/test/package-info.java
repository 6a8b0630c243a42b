/** {@code sluice test}. */
@NullMarked
package dev.sluice.runner.cli.test;

import org.jspecify.annotations.NullMarked;
