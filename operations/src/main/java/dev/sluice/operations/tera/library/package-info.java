/** Tera's operators, filters, tests and functions, as plain functions of values. They know nothing of templates. */
@NullMarked
package dev.sluice.operations.tera.library;

import org.jspecify.annotations.NullMarked;
