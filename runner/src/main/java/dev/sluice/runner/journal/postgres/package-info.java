/** The journal that several nodes share: a schema in PostgreSQL, and leases that run out by the server's clock. */
@NullMarked
package dev.sluice.runner.journal.postgres;

import org.jspecify.annotations.NullMarked;
