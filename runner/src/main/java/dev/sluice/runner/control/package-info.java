/** What an operator sees of a running service and does to it, for the API and the console alike. */
@NullMarked
package dev.sluice.runner.control;

import org.jspecify.annotations.NullMarked;
