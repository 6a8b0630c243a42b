/** Resources, which are handles to data, and the catalog that finds them by URI. */
@NullMarked
package dev.sluice.connections.resource;

import org.jspecify.annotations.NullMarked;
