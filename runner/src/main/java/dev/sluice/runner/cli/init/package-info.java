/** {@code sluice init}, and the site that it writes. */
@NullMarked
package dev.sluice.runner.cli.init;

import org.jspecify.annotations.NullMarked;
