/**
 * What steps that work record by record share: a record's variables, the names that it gives, and sorting records
 * apart.
 */
@NullMarked
package dev.sluice.operations.records;

import org.jspecify.annotations.NullMarked;
