/** Web servers as connections: a GET to read, a POST or PUT to write, and {@code .http} files as runtime resources. */
@NullMarked
package dev.sluice.connections.system.http;

import org.jspecify.annotations.NullMarked;
