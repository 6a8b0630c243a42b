/** What the console's pages show: plain text and numbers, with secrets hidden, ready for a template. */
@NullMarked
package dev.sluice.runner.console.view;

import org.jspecify.annotations.NullMarked;
