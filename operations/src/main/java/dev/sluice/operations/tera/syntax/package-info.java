/** Reads the Tera language into trees, and places each mistake. It knows no filter, test or other template. */
@NullMarked
package dev.sluice.operations.tera.syntax;

import org.jspecify.annotations.NullMarked;
