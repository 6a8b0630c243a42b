/** How people spell numbers and dates, and how that text is read without a guess. */
@NullMarked
package dev.sluice.connections.data.text;

import org.jspecify.annotations.NullMarked;
