/** The text of a query, and how values get into it without becoming SQL. */
@NullMarked
package dev.sluice.operations.sql.text;

import org.jspecify.annotations.NullMarked;
