/** The operation {@code unzip}, which unpacks archives. */
@NullMarked
package dev.sluice.operations.unzip;

import org.jspecify.annotations.NullMarked;
