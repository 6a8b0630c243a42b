/** Links parsed templates to each other and to the library, turns them into closures once, and runs those. */
@NullMarked
package dev.sluice.operations.tera.eval;

import org.jspecify.annotations.NullMarked;
