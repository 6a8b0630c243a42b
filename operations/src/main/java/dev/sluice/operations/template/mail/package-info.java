/** Puts a page's CSS inline, where mail programs heed it. */
@NullMarked
package dev.sluice.operations.template.mail;

import org.jspecify.annotations.NullMarked;
