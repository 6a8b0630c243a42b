/** XML documents, each read as one value. */
@NullMarked
package dev.sluice.connections.format.xml;

import org.jspecify.annotations.NullMarked;
