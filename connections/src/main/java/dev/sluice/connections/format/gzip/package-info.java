/** Compression with gzip, around a file of any format. */
@NullMarked
package dev.sluice.connections.format.gzip;

import org.jspecify.annotations.NullMarked;
