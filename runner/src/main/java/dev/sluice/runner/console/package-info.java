/** The web console: its routes, its login, and the templates that make pages of the views. */
@NullMarked
package dev.sluice.runner.console;

import org.jspecify.annotations.NullMarked;
