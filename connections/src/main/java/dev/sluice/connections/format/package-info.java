/**
 * What a file format must offer, and the list of those that are installed. Each format has a package below this one.
 */
@NullMarked
package dev.sluice.connections.format;

import org.jspecify.annotations.NullMarked;
