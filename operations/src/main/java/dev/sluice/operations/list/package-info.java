/** {@code list} and {@code info}: tables of the attributes of resources. */
@NullMarked
package dev.sluice.operations.list;

import org.jspecify.annotations.NullMarked;
