/** The operation {@code sql}, which runs a query over its inputs and the tables of the store. */
@NullMarked
package dev.sluice.operations.sql;

import org.jspecify.annotations.NullMarked;
