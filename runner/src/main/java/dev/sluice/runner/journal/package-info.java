/**
 * What must survive a crash: open deliveries and windows, cursors, parked resources and runs. The interfaces here say
 * what is kept; a package below this one keeps it.
 */
@NullMarked
package dev.sluice.runner.journal;

import org.jspecify.annotations.NullMarked;
