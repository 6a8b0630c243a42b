/** The Tera language, for conditions, arguments and documents. Start at {@link dev.sluice.operations.tera.Tera}. */
@NullMarked
package dev.sluice.operations.tera;

import org.jspecify.annotations.NullMarked;
